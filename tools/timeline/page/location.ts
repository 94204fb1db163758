import { positionOf } from '../search-sorted.js';
import type { Focus } from './focus.js';

/** Browsers stop a page that rewrites its address too often, as a held key would. */
const SETTLE_MS = 150;

export const linkTo = (seq: number): string => `#event=${seq}`;

/** Selects the event that the address names, and from then on keeps each in step with the other. */
export function followLocation(focus: Focus, complain: (message: string) => void): void {
  const { seq } = focus.run.columns;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const read = (address: string): void => {
    const asked = /#event=(\d+)$/.exec(address)?.[1];
    const position = positionOf(seq, Number(asked));
    complain(asked !== undefined && position < 0 ? `This page has no event ${asked}.` : '');
    focus.select(position);
  };
  read(location.hash);
  // By now the timer below may have written over the address, but the event still has it.
  addEventListener('hashchange', ({ newURL }) => read(newURL));
  focus.onChange((change) => {
    if (change !== 'selection') return;
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, '', linkTo(seq[focus.selected] ?? 0)), SETTLE_MS);
  });
}

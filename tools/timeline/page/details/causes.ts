import { extended, linksOf, type Chain } from '../../cause-chain.js';
import { counted, printable } from '../../event-text.js';
import { html, type Child } from '../dom.js';
import type { Focus } from '../focus.js';
import { linkTo } from '../location.js';
import type { Run } from '../run.js';

const MOST_EFFECTS = 30;

function chainTo(run: Run, selected: number): Chain<number> | undefined {
  const ancestors: number[] = [];
  for (let position = selected; position >= 0; position = run.cause(position)) ancestors.push(position);
  const { type, source, target } = run.columns;
  return ancestors.reduceRight<Chain<number> | undefined>((before, position) => {
    const isTick = before && run.timeNs(before.item) < run.timeNs(position);
    const repeats = (earlier: number): boolean =>
      type[earlier] === type[position] &&
      source[earlier] === source[position] &&
      target[earlier] === target[position];
    return extended(before, position, isTick ? repeats : undefined);
  }, undefined);
}

/** From the input that set it off down to the selected event, then its direct effects. */
export function causesAndEffects({ run, selected, effects }: Focus): Child[] {
  const entry = (position: number, lead: string): HTMLElement => {
    const { seq, type, source, target } = run.event(position);
    const route = html(
      'span',
      { class: 'muted' },
      printable(`  ${run.shortName(source).name} → ${run.shortName(target).name}`),
    );
    if (position === selected)
      return html('li', { class: 'here' }, printable(`${lead}#${seq} ${type}`), route);
    return html('li', {}, lead, html('a', { href: linkTo(seq) }, printable(`#${seq} ${type}`)), route);
  };
  const aside = (text: string): HTMLElement => html('li', { class: 'muted' }, text);
  return [
    html(
      'ol',
      {},
      ...linksOf(chainTo(run, selected)).flatMap(({ item, skipped }) => [
        skipped > 0 && aside(`⋮ ${counted(skipped, 'more cause')}, as the timer repeats`),
        entry(item, item === selected ? '● ' : '↓ '),
      ]),
      ...effects.slice(0, MOST_EFFECTS).map((effect) => entry(effect, '  ↳ ')),
      effects.length > MOST_EFFECTS && aside(`  ⋮ ${counted(effects.length - MOST_EFFECTS, 'more effect')}`),
    ),
  ];
}

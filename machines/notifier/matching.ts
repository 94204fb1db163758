import type { AsyncMatch, EntityDescription } from '../../events/board-description.js';
import { refuse, type KernelError } from '../../uapi/errno.js';
import { driverCoreOf } from '../driver-core/context.js';
import { asyncEntity } from '../driver-core/devices.js';
import { i2cText, sameI2c } from '../driver-core/i2c.js';
import type { BoardView } from '../driver/view.js';
import { allNotifiers, matchesOf, notifierOf, type Connection, type NotifierContext } from './context.js';

const ENDPOINT_PATH = /(\/ports)?\/port(@[^/]*)?\/endpoint(@[^/]*)?$/;

/** `1-0010`, or the path of a firmware node. */
export function matchText(match: AsyncMatch): string {
  return 'i2c' in match ? i2cText(match.i2c) : match.fwnode;
}

export function fits({ i2c, async }: EntityDescription, match: AsyncMatch): boolean {
  if ('i2c' in match) return sameI2c(i2c, match.i2c);
  if (async?.endpoints?.length) return async.endpoints.includes(match.fwnode);
  return async?.fwnode === match.fwnode || async?.fwnode === match.fwnode.replace(ENDPOINT_PATH, '');
}

/** What the notifier can bind now: that entity, or else whichever fits and has probed last. */
export function nextConnection(
  view: BoardView,
  { waiting }: NotifierContext,
  only?: string,
): Connection | undefined {
  const { bound } = driverCoreOf(view);
  for (const device of only === undefined ? bound : bound.filter((other) => other === only)) {
    const entity = asyncEntity(view.board, device);
    const match = entity && waiting.find((candidate) => fits(entity, candidate));
    if (match) return { match, entity: device };
  }
  return undefined;
}

/** Neither the notifier nor any below it still waits. */
export function canComplete(view: BoardView, notifier: NotifierContext, seen = new Set<string>()): boolean {
  if (seen.has(notifier.device)) return true;
  seen.add(notifier.device);
  return (
    notifier.waiting.length === 0 &&
    notifier.done.every(({ entity }) => {
      const below = notifierOf(view, entity);
      return !below || canComplete(view, below, seen);
    })
  );
}

/** No two notifiers may wait for the same thing, and none for one thing twice. */
export function duplicateRefusal(view: BoardView, device: string): KernelError | undefined {
  if (!matchesOf(view.board, device)) return undefined;
  const listed = new Map(
    allNotifiers(view).flatMap((other) =>
      [...other.waiting, ...other.done.map(({ match }) => match)].map(
        (match) => [matchText(match), other.device] as const,
      ),
    ),
  );
  for (const text of (matchesOf(view.board, device) ?? []).map(matchText)) {
    if (listed.has(text))
      return refuse(
        'EEXIST',
        `"${device}" waits for ${text}, which the notifier of "${listed.get(text)}" already lists`,
      );
    listed.set(text, device);
  }
  return undefined;
}

import { InputError } from '../../events/input-error.js';
import type { LogReader } from '../../events/log/reader.js';
import { extended, linksOf, type Chain } from './cause-chain.js';
import { counted } from './event-text.js';
import { rowText, timelineRows, type TimelineRow } from './rows.js';

function chainTo(log: LogReader, seq: number): Chain<TimelineRow> {
  let chains = new Map<number, Chain<TimelineRow> | undefined>();
  // A snapshot lies between two inputs, where only a timer can still refer to an earlier event.
  const forget = (timerCauses: readonly number[]): void => {
    chains = new Map(timerCauses.map((cause) => [cause, chains.get(cause)]));
  };
  let last = 0;
  for (const row of timelineRows(log, forget)) {
    const { type, source, target, timeNs, cause } = row.event;
    const before = cause === null ? undefined : chains.get(cause);
    const isTick = before && before.item.event.timeNs < timeNs;
    const repeats = ({ event }: TimelineRow): boolean =>
      event.type === type && event.source === source && event.target === target;
    const chain = extended(before, row, isTick ? repeats : undefined);
    last = row.event.seq;
    if (last === seq) return chain;
    if (last > seq) throw new InputError(`there is no event ${seq}`, { file: log.file });
    chains.set(last, chain);
  }
  throw new InputError(`there is no event ${seq}: the log ends at ${last}`, { file: log.file });
}

/** The event, and back from it each cause up to the input that set it off; oldest first. */
export function causeLines(log: LogReader, seq: number): string[] {
  return linksOf(chainTo(log, seq)).flatMap(({ item, skipped }) => [
    ...(skipped
      ? [`${'…'.padStart(6)}${' '.repeat(13)}${counted(skipped, 'more cause')}, as the timer repeats`]
      : []),
    rowText(item),
  ]);
}

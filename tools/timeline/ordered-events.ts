import type { LoggedEvent } from '../../events/envelope.js';
import { InputError } from '../../events/input-error.js';
import { isObject } from '../../events/json.js';
import type { LogReader } from '../../events/log/reader.js';

function damageOf(event: LoggedEvent, seq: number, timeNs: number): string | undefined {
  if (event.seq <= seq) return `event ${event.seq} comes after event ${seq}`;
  if (event.timeNs < timeNs) return `time runs backwards at event ${event.seq}`;
  if (event.cause !== null && event.cause >= event.seq) return `event ${event.seq} comes before its cause`;
  return undefined;
}

/** The log's events, held to the order that every view relies on. Gaps are fine: people cut logs down. */
export function* orderedEvents(
  log: LogReader,
  onSnapshot?: (timerCauses: readonly number[]) => void,
): Generator<LoggedEvent, void> {
  let [seq, timeNs] = [0, 0];
  try {
    for (let line; (line = log.parse(log.nextText())) && !('end' in line);) {
      if ('snapshot' in line) {
        const { timers } = line.snapshot;
        if (Array.isArray(timers) && timers.every(isObject))
          onSnapshot?.(timers.map(({ cause }) => Number(cause)));
        continue;
      }
      const damage = damageOf(line, seq, timeNs);
      if (damage) throw new InputError(`the log is damaged: ${damage}`, { file: log.file, line: log.line });
      ({ seq, timeNs } = line);
      yield line;
    }
  } finally {
    log.close();
  }
}

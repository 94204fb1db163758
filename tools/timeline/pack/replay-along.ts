import { RunningBoard } from '../../../actors/board.js';
import type { LoggedEvent } from '../../../events/envelope.js';
import { InputError } from '../../../events/input-error.js';
import type { LogHeader } from '../../../events/log/format.js';
import type { Driver } from '../../../machines/driver/driver.js';
import type { BoardView } from '../../../machines/driver/view.js';

export interface Lost {
  /** The first event that the replay did not confirm. */
  readonly seq: number;
  readonly reason: string;
}

/** Unwinds the board from inside an input. */
class Stop extends Error {}

function agrees(logged: LoggedEvent, replayed: LoggedEvent): boolean {
  return (
    logged.seq === replayed.seq &&
    logged.type === replayed.type &&
    logged.target === replayed.target &&
    logged.state === replayed.state &&
    (logged.data === replayed.data || JSON.stringify(logged.data) === JSON.stringify(replayed.data))
  );
}

/**
 * Runs a board in step with a log for as long as the two agree, and shows it to `look` at the start and after each
 * event. The log sets the pace, so a damaged one cannot make the board run on.
 */
export function replayAlong(
  { board: description, pace, seed }: LogHeader,
  drivers: readonly Driver[],
  events: Iterator<LoggedEvent, void>,
  look: (view: BoardView, changed?: string) => void,
): Lost | null {
  let logged: LoggedEvent | undefined;
  let input: LoggedEvent | undefined;
  let isReading = false;
  const read = (): LoggedEvent | undefined => {
    isReading = true;
    logged = events.next().value ?? undefined;
    isReading = false;
    return logged;
  };
  const event = (replayed: LoggedEvent): void => {
    const expected = input ?? read();
    input = undefined;
    if (!expected || !agrees(expected, replayed)) throw new Stop();
    look(board.view, replayed.target);
  };
  let board: RunningBoard;
  try {
    const ignore = (): void => undefined;
    board = new RunningBoard(description, {
      pace,
      seed,
      drivers,
      // The log has the first probe among its inputs.
      probing: 'manual',
      recorder: { header: ignore, event, snapshot: ignore },
    });
    look(board.view);
  } catch (error) {
    return {
      seq: 0,
      reason: error instanceof InputError ? error.problem : "this v4l2sim cannot plug in the log's board",
    };
  }
  try {
    while ((input = read()) && input.cause === null)
      board.input(input.target, { type: input.type, data: input.data });
  } catch (error) {
    // Damage in the log is the user's to hear of. Anything else is the model's quarrel with an old log.
    if (isReading) throw error;
  }
  return logged
    ? { seq: logged.seq, reason: `this v4l2sim does not replay event ${logged.seq} as the log has it` }
    : null;
}

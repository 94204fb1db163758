/** Calls that block. Waiting for a frame moves the virtual clock; waiting for anything else takes real time. */
import type { RunningBoard } from '../../actors/board.js';
import { awaitsFrameEvent, pollSubdev } from '../../machines/subdev/poll.js';
import { awaitsFrame, pollQueue } from '../../machines/video-queue/poll.js';
import { POLL } from '../../uapi/file.js';
import type { Caller } from './caller.js';
import type { OpenFile } from './open-files.js';
import { KIND } from './protocol.js';

/** Bounds the wait of a node that is stuck while others stream. */
const MAX_TIMERS_A_WAIT = 1000;
const ALWAYS_READY = POLL.IN | POLL.OUT | POLL.RDNORM | POLL.WRNORM;

export interface Wait {
  /** The files whose frames would end it. */
  readonly files: readonly OpenFile[];
  isOver(): boolean;
}

export class Waiting {
  readonly #sleepers = new Set<Caller>();

  constructor(private readonly board: RunningBoard) {}

  /** What poll() reports of a file. */
  eventsOf({ device: { kind }, name, fh }: OpenFile, asked: number): number {
    const { view } = this.board;
    const events =
      kind === 'video'
        ? pollQueue(view, view.queue(name), asked)
        : kind === 'subdev'
          ? pollSubdev(view, view.subdev(name), fh)
          : ALWAYS_READY;
    return events & (asked | POLL.ERR | POLL.HUP);
  }

  /** Runs the clock while that may end the wait. False where it cannot, and only another program can. */
  runClock({ files, isOver }: Wait, deadlineNs = Infinity): boolean {
    const { board } = this;
    const mayHelp = (): boolean => files.some((file) => this.#awaitsFrame(file));
    for (let timers = 0; !isOver(); timers++) {
      const dueNs = board.nextTimerNs;
      if (dueNs === undefined || timers === MAX_TIMERS_A_WAIT || !mayHelp()) return false;
      board.advance(Math.min(dueNs, deadlineNs) - board.nowNs);
      if (dueNs > deadlineNs) break;
    }
    return true;
  }

  /** False if the program gave up first, on a signal or a timeout of its own. */
  async sleep(caller: Caller, wait: Wait, timeoutNs = Infinity): Promise<boolean> {
    const deadlineNs = this.board.nowNs + timeoutNs;
    if (this.runClock(wait, deadlineNs)) return true;
    caller.send(KIND.SLEEP);
    this.#sleepers.add(caller);
    try {
      while (!caller.hasNews) {
        await caller.change();
        if (!caller.hasNews && this.runClock(wait, Math.max(deadlineNs, this.board.nowNs))) return true;
      }
      if ((await caller.receive()).kind !== KIND.CANCEL) caller.hangUp();
      return false;
    } finally {
      this.#sleepers.delete(caller);
    }
  }

  /** The board may have changed. */
  wakeAll(): void {
    for (const sleeper of this.#sleepers) sleeper.wake();
  }

  #awaitsFrame({ device: { kind }, name, fh }: OpenFile): boolean {
    const { view } = this.board;
    return kind === 'video'
      ? awaitsFrame(view.queue(name))
      : kind === 'subdev' && awaitsFrameEvent(view.subdev(name), fh);
  }
}

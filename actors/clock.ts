import type { Timer } from '../events/envelope.js';

/** Virtual time and its timers. Timers that are due together fire in the order that they were set. */
export class Clock {
  nowNs = 0;
  #timers: Timer[] = [];

  get timers(): readonly Timer[] {
    return this.#timers;
  }

  set(timer: Timer): void {
    this.cancel(timer.source, timer.name);
    this.#timers.splice(this.#timers.findLastIndex(({ dueNs }) => dueNs <= timer.dueNs) + 1, 0, timer);
  }

  cancel(source: string, name: string): void {
    const index = this.#timers.findIndex((timer) => timer.source === source && timer.name === name);
    if (index >= 0) this.#timers.splice(index, 1);
  }

  /** Moves on to the next timer and returns it, or to `untilNs` if none is due by then. */
  step(untilNs: number): Timer | undefined {
    const timer = this.#timers[0] && this.#timers[0].dueNs <= untilNs ? this.#timers.shift() : undefined;
    this.nowNs = Math.max(this.nowNs, timer?.dueNs ?? untilNs);
    return timer;
  }

  restore(nowNs: number, timers: readonly Timer[]): void {
    this.nowNs = nowNs;
    this.#timers = [...timers];
  }
}

import type { Observable } from 'rxjs';
import type { InspectionEvent } from 'xstate';
import { BUILT_IN_DRIVERS } from '../drivers/index.js';
import { CLOCK, DRIVER_CORE, USER } from '../events/address.js';
import type { BoardDescription, Pace } from '../events/board-description.js';
import type { BoardSnapshot, LoggedEvent, Message } from '../events/envelope.js';
import { must } from '../events/json.js';
import { LOG_VERSION, type LogHeader, type Recorder } from '../events/log/format.js';
import type { CallResult, DriverOp, FileCall, Violation } from '../events/messages/calls.js';
import { deviceNames } from '../machines/driver-core/devices.js';
import type { Driver } from '../machines/driver/driver.js';
import type { BoardView } from '../machines/driver/view.js';
import type { SomeModel } from '../machines/kit/model.js';
import { isError } from '../uapi/errno.js';
import { LiveView } from './board-view.js';
import { Bus } from './bus.js';
import { prepare, type Answer, type Call } from './calls.js';
import { castOf } from './cast.js';
import { answerWithoutDevice } from './files.js';
import { Journal } from './journal.js';
import { runId } from './run-id.js';
import { RunningActor } from './running-actor.js';

const EVENTS_BETWEEN_SNAPSHOTS = 20_000;
/** Snapshots are taken between inputs, so a long wait goes in as several. */
const LONGEST_ADVANCE_NS = 1e9;
/** No kernel call here sleeps for more than a second or so. */
const LONGEST_SLEEP_NS = 60e9;

export interface BoardOptions {
  /** `clock` by default. */
  readonly pace?: Pace;
  /** 1 by default. */
  readonly seed?: number;
  /** @internal Drivers beyond the built-in ones. */
  readonly drivers?: readonly Driver[];
  readonly recorder?: Recorder;
  /** `manual`: where the bridge has a notifier, no device probes until it is told to. */
  readonly probing?: 'auto' | 'manual';
}

function answerOf(result: CallResult | undefined, events: readonly LoggedEvent[]): Answer {
  const ops: string[] = [];
  const violations: Violation['data'][] = [];
  for (const { type, data } of events)
    if (type === 'violation') violations.push(data as Violation['data']);
    else if (type === 'op' && (data as DriverOp['data']).traced) ops.push((data as DriverOp['data']).op);
  return Object.assign({ ops, violations }, result);
}

/** A running board: its actors, the bus between them, the virtual clock and the open files. */
export class RunningBoard {
  readonly view: BoardView;
  readonly header: LogHeader;
  readonly #actors = new Map<string, RunningActor>();
  readonly #bus: Bus;
  readonly #recorder: Recorder | undefined;
  #files = new Map<number, string>();
  #snapshotSeq = 0;
  #journal: Journal | undefined;
  #result: CallResult | undefined;
  #callEvents: LoggedEvent[] | undefined;

  constructor(
    board: BoardDescription,
    options: BoardOptions = {},
    /** Gets XState's own account of every actor, such as each transition that it takes. */
    inspect?: (event: InspectionEvent) => void,
  ) {
    const { pace = 'clock', seed = 1, drivers = [], recorder, probing } = options;
    this.view = new LiveView(board, pace, [...drivers, ...BUILT_IN_DRIVERS], this.#actors);
    for (const spec of castOf(this.view)) this.#actors.set(spec.address, new RunningActor(spec, inspect));
    this.#bus = new Bus(
      this.#actors,
      this.view,
      (event) => {
        recorder?.event(event);
        this.#callEvents?.push(event);
        if (event.target === USER && event.type === 'reply') this.#result = event.data as CallResult;
      },
      (message) => answerWithoutDevice(this.view, this.#files, message),
    );
    const actors = [...this.#actors.values()].map(({ address, model, state }) => ({
      address,
      machine: model.id,
      state,
    }));
    this.header = { log: LOG_VERSION, run: runId(seed), seed, pace, board, actors };
    this.#recorder = recorder;
    recorder?.header(this.header);
    if (probing !== 'manual') this.boot();
  }

  /** Lets the devices probe in the board's own order. A bridge without a notifier has probed already. */
  boot(): void {
    const { board } = this.view;
    if (board.async)
      this.input(DRIVER_CORE, {
        type: 'device.probe',
        data: { devices: board.async.order ?? deviceNames(board) },
      });
  }

  get events$(): Observable<LoggedEvent> {
    return this.#bus.events$.asObservable();
  }

  get nowNs(): number {
    return this.#bus.nowNs;
  }

  /** Of the last event. */
  get seq(): number {
    return this.#bus.seq;
  }

  /** When the next timer is due, if one is set. */
  get nextTimerNs(): number | undefined {
    return this.#bus.clock.timers[0]?.dueNs;
  }

  /** The actor behind each open file handle. `gone:` stands before one whose node has been removed. */
  get files(): ReadonlyMap<number, string> {
    return this.#files;
  }

  modelOf(address: string): SomeModel {
    return must(this.#actors.get(address), address).model;
  }

  /** The one way in. Runs the input to completion. */
  input(target: string, message: Message): void {
    this.#result = undefined;
    this.#bus.input(target, message);
    if (message.type === 'open' && !isError(this.#result))
      this.#files.set((message as FileCall).data.fh, target);
    if (message.type === 'close') this.#files.delete((message as FileCall).data.fh);
    if (this.#recorder && this.seq - this.#snapshotSeq >= EVENTS_BETWEEN_SNAPSHOTS) {
      this.#snapshotSeq = this.seq;
      this.#recorder.snapshot(this.snapshot());
    }
  }

  /** Lets virtual time pass. */
  advance(durationNs: number): void {
    const endNs = this.nowNs + durationNs;
    do {
      const untilNs = Math.min(endNs, Math.max(this.nowNs + LONGEST_ADVANCE_NS, this.nextTimerNs ?? endNs));
      this.input(CLOCK, { type: 'clock.advance', data: { untilNs } });
    } while (this.nowNs < endNs);
  }

  /** Lets time pass, timer by timer, until `isOver`. False if no timer is left to fire within `timeoutNs`. */
  advanceUntil(isOver: () => boolean, timeoutNs: number): boolean {
    const deadlineNs = this.nowNs + timeoutNs;
    while (!isOver()) {
      const dueNs = this.nextTimerNs ?? Infinity;
      if (dueNs > deadlineNs) return false;
      this.advance(dueNs - this.nowNs);
    }
    return true;
  }

  /** Makes a call. One that sleeps in the kernel moves the clock on until it returns. */
  call(call: Call): Answer {
    const { input, driverCall, argument } = prepare(this.view, this.#files, call);
    if (isError(input)) return { ...input, ops: [], violations: [] };
    const events: LoggedEvent[] = (this.#callEvents = []);
    try {
      this.input(input.target, input.message);
      if (!driverCall?.unanswered) this.#sleepUntilReply(call);
    } finally {
      this.#callEvents = undefined;
    }
    const answer: { -readonly [Key in keyof Answer]: Answer[Key] } = answerOf(this.#result, events);
    if (driverCall?.answer && !answer.errno)
      answer.out = driverCall.answer({ argument, out: answer.out, view: this.view, events });
    return answer;
  }

  snapshot(): BoardSnapshot {
    const actors = Object.fromEntries([...this.#actors].map(([address, actor]) => [address, actor.save()]));
    return { ...this.#surroundings(), actors };
  }

  restore(snapshot: BoardSnapshot): void {
    for (const [address, actor] of this.#actors) actor.restore(must(snapshot.actors[address], address));
    this.#restoreSurroundings(snapshot);
  }

  /** Gives a function that goes back to now. Cheaper than a snapshot, but going back forgets any later checkpoint. */
  checkpoint(): () => void {
    const journal = (this.#journal ??= new Journal(this.#actors.values()));
    const [length, surroundings] = [journal.length, this.#surroundings()];
    return () => {
      journal.undoTo(length);
      this.#restoreSurroundings(surroundings);
    };
  }

  #surroundings(): Omit<BoardSnapshot, 'actors'> {
    return {
      seq: this.seq,
      timeNs: this.nowNs,
      timers: [...this.#bus.clock.timers],
      files: Object.fromEntries(this.#files),
    };
  }

  #restoreSurroundings({ seq, timeNs, timers, files }: Omit<BoardSnapshot, 'actors'>): void {
    this.#bus.seq = this.#snapshotSeq = seq;
    this.#bus.clock.restore(timeNs, timers);
    this.#files = new Map(Object.entries(files).map(([fh, address]) => [Number(fh), address]));
  }

  #sleepUntilReply({ call }: Call): void {
    if (!this.advanceUntil(() => !!this.#result, LONGEST_SLEEP_NS))
      throw new Error(`${call} was never answered`);
  }
}

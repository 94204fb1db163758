import { RunningBoard } from '../../actors/board.js';
import type { Pace } from '../../events/board-description.js';
import { InputError } from '../../events/input-error.js';
import { must } from '../../events/json.js';
import type { Violation } from '../../events/messages/calls.js';
import type { BoardView } from '../../machines/driver/view.js';
import type { LoadedBoard } from '../../scenarios/load-board.js';
import { STEP_KINDS } from '../../scenarios/steps/index.js';
import { isError } from '../../uapi/errno.js';
import { IOCTLS, type IoctlArgument, type IoctlName } from '../../uapi/ioctls/index.js';
import { recordedPart, type Sparse } from '../../uapi/struct-values.js';
import { stepValue, type Act } from './acts.js';
import { BranchingClient } from './branching-client.js';
import { answerGoals, microstepGoals, moveGoals, stateGoals } from './goals.js';
import type { Move } from './move.js';
import type { Exchange, PlayedAct, PlayedMove } from './played.js';
import { unrecordableCall, unrecordableEvent } from './recordable.js';

const unplayed = (name: string): PlayedMove => ({ name, acts: [], goals: new Set(), states: {} });

/** Plays moves on a running board, and keeps what really happened. */
export class Tester {
  readonly board: RunningBoard;
  readonly view: BoardView;
  readonly #client: BranchingClient;
  #move = unplayed('');
  #exchanges: Exchange[] = [];
  #notedNs = 0;

  constructor({ description, drivers }: LoadedBoard, pace: Pace) {
    this.board = new RunningBoard(description, { pace, drivers }, (event) =>
      this.#reach(microstepGoals(event)),
    );
    this.view = this.board.view;
    this.#client = new BranchingClient(this.board, {
      before: () => this.#noteWait(),
      after: (call, answer) => {
        this.#exchanges.push({ call, answer });
        this.#notedNs = this.board.nowNs;
        this.#reach(answerGoals(call.call, answer));
        this.#move.unrecordable ??= unrecordableCall(this.board, call, answer);
      },
    });
  }

  /** Each actor's state, by its address. */
  states(): Record<string, string> {
    const states: Record<string, string> = {};
    for (const address of this.view.addresses()) states[address] = this.view.state(address);
    return states;
  }

  stateGoals(): string[] {
    return Object.entries(this.states()).flatMap(([address, state]) =>
      stateGoals(this.board.modelOf(address).id, state),
    );
  }

  play(move: Move): PlayedMove {
    const before = this.states();
    const played = (this.#move = unplayed(move.name));
    try {
      move.run(this);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      played.invalid = error.problem;
    }
    if (!move.spare) this.#reach(moveGoals(played, move.scope));
    played.states = Object.fromEntries(
      Object.entries(this.states()).filter(([address, state]) => state !== before[address]),
    );
    return played;
  }

  do(act: Act): PlayedAct {
    const value = stepValue(this.view, act);
    const kind = must(STEP_KINDS[act.kind], act.kind);
    const parsed = kind.schema.safeParse(value);
    if (!parsed.success) throw new InputError(`no scenario step can say ${JSON.stringify(value)}`);
    const exchanges: Exchange[] = (this.#exchanges = []);
    const violations = new Set<string>();
    const watch = this.board.events$.subscribe(({ type, data }) => {
      if (type === 'violation') violations.add((data as Violation['data']).rule);
      this.#move.unrecordable ??= unrecordableEvent(type);
    });
    this.#notedNs = this.board.nowNs;
    try {
      const outcome = kind.run({ client: this.#client, note: () => undefined }, parsed.data);
      this.#noteWait();
      if (outcome && 'failure' in outcome) this.#move.invalid ??= outcome.failure;
      if (violations.size > 1) this.#move.invalid ??= 'a scenario step can expect only one violation';
      const errno = isError(outcome) ? outcome.errno : undefined;
      const out = outcome && 'out' in outcome ? outcome.out : undefined;
      const played = { act, stepValue: value, errno, out, violations: [...violations], exchanges };
      this.#move.acts.push(played);
      return played;
    } finally {
      watch.unsubscribe();
    }
  }

  call(name: string, argument?: object, fh?: number): PlayedAct {
    return this.do({
      kind: 'call',
      name,
      ...(fh !== undefined && { fh }),
      ...(argument && { in: argument }),
    });
  }

  /** On the tester's own handle if given a node, or on a handle that the move opened. */
  ioctl<Name extends IoctlName>(
    on: string | number,
    name: Name,
    argument: Sparse<IoctlArgument<Name>> = {} as never,
  ): IoctlArgument<Name> | undefined {
    const given = recordedPart(IOCTLS[name].argument, argument) as object;
    const handle = typeof on === 'string' ? { node: on } : { fh: on };
    const act = {
      kind: 'call',
      name,
      ...handle,
      ...(Object.keys(given).length > 0 && { in: given }),
    } as const;
    return this.do(act).out as IoctlArgument<Name> | undefined;
  }

  /** Looks ahead: afterwards, nothing that `work` did has happened. */
  trial<Result>(work: () => Result): Result {
    const [move, snapshot] = [this.#move, this.board.snapshot()];
    this.#move = unplayed('');
    try {
      return work();
    } finally {
      this.#move = move;
      this.board.restore(snapshot);
    }
  }

  #reach(goals: readonly string[]): void {
    for (const goal of goals) this.#move.goals.add(goal);
  }

  #noteWait(): void {
    if (this.board.nowNs > this.#notedNs)
      this.#exchanges.push({ waitedNs: this.board.nowNs - this.#notedNs });
    this.#notedNs = this.board.nowNs;
  }
}

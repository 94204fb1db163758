import type { BoardDescription, EntityDescription, LinkDescription } from '../../events/board-description.js';
import type { LoggedEvent } from '../../events/envelope.js';
import type { Json } from '../../events/json.js';
import type { BridgeNotification } from '../../events/messages/framework.js';
import type { KernelError } from '../../uapi/errno.js';
import type { Field } from '../../uapi/struct.js';
import type { Model, SomeModel } from '../kit/model.js';
import type { Outgoing } from '../kit/port.js';
import type { SubdevOps } from './subdev-ops.js';
import type { VideoOps } from './video-ops.js';
import type { BoardView } from './view.js';

export interface ActorSpec {
  readonly address: string;
  readonly model: SomeModel;
  readonly context: object;
  /** Where it starts, if not in its chart's initial state. */
  readonly state?: string;
}

export function actorSpec<Context extends object>(
  address: string,
  model: Model<Context>,
  context: Context,
): ActorSpec {
  return { address, model, context };
}

/** A call from the kernel's side, such as `list.commit`: what another driver or the hardware would do. */
export interface DriverCall<In = never> {
  /** The structure of the call's `in`. */
  readonly argument: Field;
  /** The input that the call becomes. */
  request(argument: In, view: BoardView, arg?: Json): Outgoing | KernelError;
  /** Its `in` may also have `arg`, of any shape, which `request` checks itself. */
  readonly takesArg?: true;
  /** True where the input gets no reply to wait for. */
  readonly unanswered?: true;
  /** The call's `out`, once the board has come to rest. By default, that of the reply. */
  answer?(result: {
    readonly argument: In;
    readonly out: unknown;
    readonly view: BoardView;
    readonly events: readonly LoggedEvent[];
  }): Json;
}

export function driverCall<In>(argument: Field<In>, call: Omit<DriverCall<In>, 'argument'>): DriverCall {
  return { argument, ...call };
}

export interface LinkChange {
  readonly view: BoardView;
  readonly link: LinkDescription;
  readonly enable: boolean;
  /** What the driver returned last time; null at first. */
  readonly kept: Json;
}

/** What differs by chip. Every operation is a pure function: the machines hold all state. */
export interface Driver {
  readonly name: string;
  subdev?(entity: EntityDescription, board: BoardDescription): SubdevOps;
  video?(entity: EntityDescription, board: BoardDescription): VideoOps;
  /** The entities' link_setup operations. `kept` is stored even when the change is refused. */
  setupLink?(change: LinkChange): { readonly kept?: Json; readonly error?: KernelError };
  /** The bridge's notify(): what it does when a sub-device reports something. */
  notify?(view: BoardView, report: BridgeNotification['data']): readonly Outgoing[];
  /** The driver's own machines, beyond one for each entity. */
  actors?(board: BoardDescription): readonly ActorSpec[];
  readonly calls?: Readonly<Record<string, DriverCall>>;
}

import type { EntityDescription, LinkDescription, SubdevState } from '../../events/board-description.js';
import type { Json } from '../../events/json.js';
import type { KernelError } from '../../uapi/errno.js';
import type { IoctlArgument } from '../../uapi/ioctls/index.js';
import type { BusFormat, Route } from '../../uapi/ioctls/subdev.js';
import type { DvTimings } from '../../uapi/ioctls/timings.js';
import type { Plan } from '../kit/job.js';
import type { Outgoing } from '../kit/port.js';
import type { Fault } from '../pipeline/fault.js';
import type { SubdevContext } from '../subdev/context.js';
import type { ControlSpec } from '../subdev/controls.js';
import type { FrameDescSpec } from '../subdev/frame-desc.js';
import type { BoardView } from './view.js';

export type FormatAsk = IoctlArgument<'VIDIOC_SUBDEV_S_FMT'>;
export type SelectionAsk = IoctlArgument<'VIDIOC_SUBDEV_S_SELECTION'>;
export type IntervalAsk = IoctlArgument<'VIDIOC_SUBDEV_S_FRAME_INTERVAL'>;
export type CodeAsk = IoctlArgument<'VIDIOC_SUBDEV_ENUM_MBUS_CODE'>;
export type SizeAsk = IoctlArgument<'VIDIOC_SUBDEV_ENUM_FRAME_SIZE'>;
export type IntervalEnumAsk = IoctlArgument<'VIDIOC_SUBDEV_ENUM_FRAME_INTERVAL'>;

export interface SubdevCall {
  readonly entity: EntityDescription;
  readonly subdev: SubdevContext;
  /** The state that the call is about: the active one, or the handle's TRY state. */
  readonly state: SubdevState;
  readonly view: BoardView;
}

/** What an operation stores and does. */
export interface DriverAnswer {
  readonly state?: SubdevState;
  /** Replaces the driver's own data, `subdev.kept`. */
  readonly kept?: Json;
  /** What else the operation does, such as `changeControl`. */
  readonly tell?: readonly Outgoing[];
}

export interface PadAnswer<Ask> extends DriverAnswer {
  /** The fields of the argument that the driver fills in. */
  readonly out?: Partial<Ask>;
}

/** The core has already checked `which`, the pad and the stream. */
export type PadOp<Ask> = (call: SubdevCall, ask: Ask) => PadAnswer<Ask> | KernelError;

export type OperationName =
  `${'core' | 'tuner' | 'audio' | 'video' | 'vbi' | 'ir' | 'sensor' | 'pad'}.${string}`;

/** An operation that only other drivers call. `core.ioctl` gets private ioctls as `{ request, arg }`. */
export type Operation = (
  call: SubdevCall,
  arg: Json,
) => (DriverAnswer & { readonly out?: Json }) | KernelError;

export interface StreamLink {
  readonly link: LinkDescription;
  readonly stream: number;
  readonly source: BusFormat;
  readonly sink: BusFormat;
}

/** A sub-device's operations. One that is left out answers ENOTTY, as in the kernel. */
export interface SubdevOps {
  /** V4L2_SUBDEV_FL_STREAMS: a routing table, and one format for each stream. */
  readonly streams?: boolean;
  /** Only pads that an active route joins belong to one pipeline. Otherwise every sink feeds every source. */
  readonly routesJoinPads?: boolean;
  /** Whether transcripts list its stream operations under `ops`. */
  readonly traced?: boolean;
  readonly controls?: readonly ControlSpec[];
  /** V4L2_SUBDEV_FL_HAS_EVENTS: its node can be polled for events, and answers DQEVENT. */
  readonly hasEvents?: boolean;
  /** Whether user space can subscribe to its control events. */
  readonly controlEvents?: boolean;
  /** The other event types that user space can subscribe to, and how many of each a handle keeps (1 by default). */
  readonly events?: readonly { readonly type: number; readonly depth?: number }[];
  /** The driver's own data at first. */
  readonly kept?: Json;

  initState(): SubdevState;
  readonly getFormat?: PadOp<FormatAsk>;
  readonly setFormat?: PadOp<FormatAsk>;
  readonly getSelection?: PadOp<SelectionAsk>;
  readonly setSelection?: PadOp<SelectionAsk>;
  readonly getInterval?: PadOp<IntervalAsk>;
  readonly setInterval?: PadOp<IntervalAsk>;
  readonly enumCode?: PadOp<CodeAsk>;
  readonly enumSize?: PadOp<SizeAsk>;
  readonly enumInterval?: PadOp<IntervalEnumAsk>;
  readonly setRouting?: PadOp<{ readonly which: number; readonly routes: readonly Route[] }>;

  /** s_ctrl: runs before a changed value is stored, and may refuse it or tell other actors. An array comes as `payload`. */
  setControl?(
    call: SubdevCall,
    id: number,
    value: number,
    payload: readonly number[],
  ): DriverAnswer | KernelError;
  /** try_ctrl: may refuse a value that is in range. */
  tryControl?(
    call: SubdevCall,
    id: number,
    value: number,
    payload: readonly number[],
  ): KernelError | undefined;
  /** g_volatile_ctrl: the value now of a control with the VOLATILE flag. */
  volatileControl?(call: SubdevCall, id: number): number | KernelError;
  /** log_status: the lines for the kernel's log. `controlStatus` lists the controls. */
  logStatus?(call: SubdevCall): readonly string[];

  /** state_lock is the control handler's lock. */
  readonly sharedLock?: boolean;

  /** A digital receiver. It takes any timings within the span of its modes, and its formats follow them. */
  readonly dvTimings?: { readonly modes: readonly DvTimings[]; readonly initial: DvTimings };
  /** An analogue decoder: masks of STD bits. Its formats follow the standard. */
  readonly standards?: { readonly supported: number; readonly initial: number };
  /** get_frame_desc */
  readonly frameDesc?: FrameDescSpec;
  /** Further operations, such as `core.s_power`. One named like a timing operation replaces it. */
  readonly operations?: Readonly<Partial<Record<OperationName, Operation>>>;

  /** Replaces the core's comparison of the two ends of a stream. */
  validateStream?(call: SubdevCall, stream: StreamLink): readonly Fault[];

  /** enable_streams and disable_streams. */
  switchStreams?(call: SubdevCall, pad: number, streams: readonly number[], enable: boolean): Plan;
  /** s_stream, which the core falls back on where there is no `switchStreams`. */
  sStream?(call: SubdevCall, enable: boolean): Plan;
  /** s_stream is v4l2_subdev_s_stream_helper(): `switchStreams` on every routed stream of the first source pad. */
  readonly sStreamHelper?: boolean;
}

import type { Errno } from '../../uapi/errno.js';

/** A format on a pad, with its bus code as media-ctl names it. */
export interface PadFormat {
  readonly code: string;
  readonly width: number;
  readonly height: number;
}

/** What a driver can read of its sub-device. */
export interface Subdevice {
  readonly name: string;
  /** The entity's `options` in the board file. */
  readonly options: Readonly<Record<string, unknown>>;
  format(pad: number, stream?: number): PadFormat;
  /** The format at the other end of the stream's route, as v4l2_subdev_state_get_opposite_stream_format() finds it. */
  oppositeFormat(pad: number, stream?: number): PadFormat | undefined;
  /** The streams on `toPad` that active routes join to these, as v4l2_subdev_state_xlate_streams() gives them. */
  translateStreams(fromPad: number, toPad: number, streams: readonly number[]): number[];
  /** A control's value, by the name that the board file gives it. */
  control(name: string): number;
}

interface OnStream {
  readonly pad: number;
  readonly stream: number;
}

interface Refusal {
  readonly errno: Errno;
  readonly reason: string;
}

interface ControlSetting {
  readonly min?: number;
  readonly max?: number;
  readonly default?: number;
  /** Only for a read-only control. */
  readonly value?: number;
}

/**
 * What a board file cannot say of a sub-device. Each function must depend on its arguments alone, or a log will
 * not replay. `format` and `controls` are asked again whenever a format or a control changes.
 */
export interface DriverDefinition {
  /** Changes the format that the board file's rules give a pad. */
  format?(device: Subdevice, proposed: OnStream & PadFormat): Partial<PadFormat> | undefined;
  /** The limits of controls, and the values of read-only ones, by name. */
  controls?(device: Subdevice): Readonly<Record<string, ControlSetting>> | undefined;
  /** May refuse a value that is within its control's range. */
  tryControl?(
    device: Subdevice,
    asked: { readonly name: string; readonly value: number },
  ): Refusal | undefined;
  /** Frames a second. */
  frameRate?(device: Subdevice): number;
  /** Judges what a link brings to a sink pad at STREAMON, in place of the usual comparison. */
  validateLink?(device: Subdevice, incoming: OnStream & PadFormat): Refusal | undefined;
  /** May refuse to start streaming. */
  start?(device: Subdevice): Refusal | undefined;
  /** What the bridge can call, by category and name, such as `core.s_power`. `core.ioctl` gets private ioctls. */
  readonly operations?: Readonly<
    Record<string, (device: Subdevice, arg: unknown) => { readonly out: unknown } | Refusal | undefined>
  >;
}

/**
 * Makes the default export of a file that a board file names with `driver:`.
 *
 * @example
 * export default defineDriver({
 *   controls: (sensor) => ({
 *     exposure: { max: sensor.format(0).height + sensor.control('vertical_blanking') - 4 },
 *   }),
 * });
 */
export function defineDriver(definition: DriverDefinition): DriverDefinition {
  return definition;
}

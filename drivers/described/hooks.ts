import type { SubdevState } from '../../events/board-description.js';
import type { Json } from '../../events/json.js';
import type { ControlRange } from '../../events/messages/framework.js';
import type { KernelError } from '../../uapi/errno.js';
import type { BusFormat } from '../../uapi/ioctls/subdev.js';

export interface End {
  readonly pad: number;
  readonly stream: number;
}

/** A sub-device's formats, and its controls' values by id. One that is left out has the board file's default. */
export interface Moment {
  readonly state: SubdevState;
  readonly controls: Readonly<Record<number, number>>;
}

export interface ControlWish {
  readonly id: number;
  readonly range: ControlRange;
  readonly value?: number;
}

/** A user's driver for one entity, in the model's own terms and with its answers checked. */
export interface Hooks {
  readonly format?: (moment: Moment, end: End, proposed: BusFormat) => BusFormat;
  readonly controls?: (moment: Moment) => readonly ControlWish[];
  readonly frameRate?: (moment: Moment) => number;
  readonly validateLink?: (moment: Moment, end: End, incoming: BusFormat) => KernelError | undefined;
  readonly tryControl?: (moment: Moment, id: number, value: number) => KernelError | undefined;
  readonly operations?: Readonly<Record<string, (moment: Moment, arg: Json) => { out?: Json } | KernelError>>;
  readonly start?: (moment: Moment) => KernelError | undefined;
}

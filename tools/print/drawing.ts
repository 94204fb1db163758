/** A media graph as plain data, to be drawn. Nothing that draws it needs Node, so a web page can too. */
import type { EntityDescription, LinkDescription, PadRef } from '../../events/board-description.js';
import type { Route } from '../../uapi/ioctls/subdev.js';

export interface DrawnEntity extends Pick<EntityDescription, 'name' | 'kind' | 'pads' | 'devicePath'> {
  readonly routes?: readonly Route[];
  /** Only links name it: the dump was cut. */
  readonly missing?: boolean;
}

export interface DrawnLink extends LinkDescription {
  readonly labels?: readonly string[];
}

export interface DrawnFault {
  readonly message: string;
  readonly link?: Pick<LinkDescription, 'source' | 'sink'>;
  readonly pad?: PadRef;
  /** False where the fault depends on a driver that is not modelled. */
  readonly certain?: boolean;
}

export interface Drawing {
  readonly title: string;
  readonly entities: readonly DrawnEntity[];
  readonly links: readonly DrawnLink[];
  readonly faults?: readonly DrawnFault[];
}

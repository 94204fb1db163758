import type { CrcSource, DisplayMode, Framebuffer, Plane } from '../../events/messages/vsp1.js';
import type { BoardView } from '../driver/view.js';
import type { Unit } from '../vsp1-entities/unit.js';

/** An enable or a flush that has not returned yet. */
export interface OpenCall {
  readonly caller: string;
  readonly enables: boolean;
  readonly writeback?: Framebuffer;
  /** During a hand-over: the blender that it has let go of, and the one that it waits for. */
  readonly swap?: { readonly from: Unit | null; readonly to: Unit };
}

/** The pipeline that feeds one display. */
export interface DisplayContext {
  /** Of its WPF, LIF and UIF. */
  readonly index: number;
  /** Of the last enable. */
  readonly mode: DisplayMode | null;
  readonly enabled: boolean;
  /** What the next flush will show, by RPF. */
  readonly planes: readonly (Plane | null)[];
  readonly crc: CrcSource;
  /** The units that the next list configures, in order. */
  readonly members: readonly Unit[];
  /** The members that the next list disconnects instead, by name. */
  readonly leaving: readonly string[];
  /** The RPFs that it has ever held, by name. */
  readonly used: readonly string[];
  readonly blender: Unit | null;
  /** The other pipeline needs the BRU, so lists are committed as internal until one completes. */
  readonly yielding: boolean;
  readonly call: OpenCall | null;
  /** Frame-end interrupts so far. */
  readonly sequence: number;
  readonly underruns: number;
}

export const displayAddress = (index: number): string => `display:${index}`;

export function probedDisplay(index: number, units: readonly Unit[]): DisplayContext {
  const own = (wanted: Unit['type']): Unit[] =>
    units.filter((unit) => unit.type === wanted && unit.index === index);
  return {
    index,
    mode: null,
    enabled: false,
    planes: units.filter(({ type }) => type === 'rpf').map(() => null),
    crc: null,
    members: [...own('wpf'), ...own('lif')],
    leaving: [],
    used: [],
    blender: null,
    yielding: false,
    call: null,
    sequence: 0,
    underruns: 0,
  };
}

export function displayOf(view: BoardView, index: number): DisplayContext {
  return view.context(displayAddress(index)) as DisplayContext;
}

/** A device has at most two. */
export function otherDisplay(view: BoardView, { index }: DisplayContext): DisplayContext | undefined {
  return view.addresses('vsp1-display').length > 1 ? displayOf(view, 1 - index) : undefined;
}

export const hasMember = ({ members }: DisplayContext, { name }: Unit): boolean =>
  members.some((member) => member.name === name);

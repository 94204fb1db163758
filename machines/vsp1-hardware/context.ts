import { hardwareAddress } from '../../events/address.js';
import type { BoardView } from '../driver/view.js';
import { NO_REGISTERS, type Registers } from './registers.js';

/** One WPF's share of the VSP1. */
export interface HardwareContext {
  /** The WPF. */
  readonly index: number;
  /** VI6_DL_EXT_CTRL: headers have an extension. */
  readonly extended: boolean;
  /** VI6_DL_HDR_ADDR */
  readonly headerAddress: number;
  /** UPDHDR in VI6_CMD */
  readonly updatePending: boolean;
  /** FLD_STD in VI6_STATUS */
  readonly bottomField: boolean;
  /** The headers that the last fetch read. */
  readonly fetched: readonly number[];
  /** The header of the next frame, unless a new one is written first; 0 for none. */
  readonly nextHeader: number;
  /** What display lists have written. */
  readonly registers: Registers;
}

export function poweredOn(index: number, extended: boolean): HardwareContext {
  return {
    index,
    extended,
    headerAddress: 0,
    updatePending: false,
    bottomField: false,
    fetched: [],
    nextHeader: 0,
    registers: NO_REGISTERS,
  };
}

/** False while one list loops on itself, which sets nothing new. */
export function hasNewList({ updatePending, nextHeader, fetched }: HardwareContext): boolean {
  return updatePending || nextHeader !== fetched[0];
}

export function hardwareOf(view: BoardView, wpf: number): HardwareContext {
  return view.context(hardwareAddress(wpf)) as HardwareContext;
}

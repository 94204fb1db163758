import type { Observable } from 'rxjs';
import { RunningBoard, type BoardOptions } from '../actors/board.js';
import type { Answer, Call } from '../actors/calls.js';
import { nodeInfo, type NodeInfo } from '../actors/node-info.js';
import { BUILT_IN_BOARDS } from '../drivers/index.js';
import { actorName } from '../events/address.js';
import type { LoggedEvent } from '../events/envelope.js';
import { awaitedDevices, type Awaited } from '../machines/driver-core/pending.js';
import type { IoctlArgument, IoctlName } from '../uapi/ioctls/index.js';
import type { Sparse } from '../uapi/struct-values.js';
import { builtInBoard, type LoadedBoard } from './load-board.js';

/** A running board, as the library shows it. */
export interface Board {
  /** Every event from now on. */
  readonly events$: Observable<LoggedEvent>;
  readonly nowNs: number;
  /** Makes any call that a transcript can make. */
  call(call: Call): Answer;
  /** The same for an ioctl, with its structure typed. */
  ioctl<Name extends IoctlName>(
    fh: number,
    name: Name,
    argument?: Sparse<IoctlArgument<Name>>,
  ): Answer<IoctlArgument<Name>>;
  /** Lets virtual time pass. */
  advance(durationNs: number): void;
  /** Each actor's state, by its address. */
  states(): Record<string, string>;
  /** A node's name, entity id and media device: by its entity's name, its path or an open handle. */
  node(node: string | number): NodeInfo | undefined;
  /** What keeps the board from completing, and why. Empty once it has. */
  waitingFor(): Awaited[];
}

/**
 * Plugs in a fresh board: a built-in one by name, or one from `loadBoard`.
 *
 * @example
 * const board = plugIn('mux-serdes');
 * board.call({ call: 'open', fh: 1, in: { node: 'bridge' } });
 * board.ioctl(1, 'VIDIOC_SUBDEV_G_FMT', { which: 1, pad: 2 }).out?.format.width; // 640
 */
export function plugIn(board: string | LoadedBoard, options: BoardOptions = {}): Board {
  const { description, drivers } =
    typeof board === 'string' ? { description: builtInBoard(board), drivers: [] } : board;
  const running = new RunningBoard(description, {
    ...options,
    drivers: [...drivers, ...(options.drivers ?? [])],
  });
  const { view } = running;
  return {
    events$: running.events$,
    get nowNs() {
      return running.nowNs;
    },
    call: (call) => running.call(call),
    ioctl: (fh, name, argument) =>
      running.call({ call: name, fh, in: argument }) as Answer<IoctlArgument<typeof name>>,
    advance: (durationNs) => running.advance(durationNs),
    states: () => Object.fromEntries(view.addresses().map((address) => [address, view.state(address)])),
    node: (node) =>
      nodeInfo(view, typeof node === 'string' ? node : actorName(running.files.get(node) ?? '')),
    waitingFor: () => awaitedDevices(view),
  };
}

/**
 * The built-in boards.
 *
 * @example
 * listBoards().map(({ name }) => name); // ['mux-serdes', 'mux-mixed', …]
 */
export function listBoards(): { name: string; summary: string }[] {
  return BUILT_IN_BOARDS.map(({ name, summary }) => ({ name, summary }));
}

/** A private copy of the board in question, and what is not known of it. */
import { RunningBoard } from '../../actors/board.js';
import { isGeneric } from '../../drivers/generic/facts.js';
import type { BoardDescription } from '../../events/board-description.js';
import type { DumpFacts } from '../../events/dump-facts.js';
import type { Driver } from '../../machines/driver/driver.js';
import type { PastedDevice } from '../../media-ctl/dump/index.js';
import { findEntity } from '../../machines/media-device/lookup.js';
import { hidingRoutes } from '../../media-ctl/dump/hidden-routes.js';

export interface Subject {
  readonly board: RunningBoard;
  /** By entity. Empty unless the board came from a dump. */
  readonly shown: ReadonlyMap<string, DumpFacts>;
  /** Entities whose routes the dump may hide. */
  readonly hiddenRoutes: ReadonlySet<string>;
  /** What media-ctl needs after -d, if anything. */
  readonly mediaDevice?: string;
  /** Where its dump begins, in a paste that holds several. */
  readonly dumpLine?: number;
}

function mediaDeviceOf({ media }: BoardDescription, isOneOfSeveral: boolean): string | undefined {
  if (media?.devicePath)
    return media.devicePath === '/dev/media0' && !isOneOfSeveral ? undefined : media.devicePath;
  return (isOneOfSeveral && media?.busInfo) || undefined;
}

export function subjectOfDump({ description, facts, line }: PastedDevice, isOneOfSeveral: boolean): Subject {
  return {
    board: new RunningBoard(description, { pace: 'stepped' }),
    shown: facts,
    hiddenRoutes: hidingRoutes(description),
    mediaDevice: mediaDeviceOf(description, isOneOfSeveral),
    ...(isOneOfSeveral && { dumpLine: line }),
  };
}

export function subjectOfBoard(
  description: BoardDescription,
  drivers: readonly Driver[],
  pace: RunningBoard['view']['pace'] = 'stepped',
): Subject {
  return {
    board: new RunningBoard(description, { pace, drivers }),
    shown: new Map(),
    hiddenRoutes: hidingRoutes(description),
    mediaDevice: mediaDeviceOf(description, false),
  };
}

/** The board as it is now. Programs let go of the nodes that are not streaming. */
export function subjectOfRunning(running: RunningBoard, drivers: readonly Driver[]): Subject {
  const { view } = running;
  const subject = subjectOfBoard(view.board, [view.driver, ...drivers], view.pace);
  subject.board.restore(running.snapshot());
  for (const { name, kind } of view.board.entities) {
    const queue = kind === 'video' ? view.queue(name) : undefined;
    if (queue && queue.owner !== null && !queue.streaming)
      subject.board.call({ call: 'close', fh: queue.owner });
  }
  return subject;
}

export function isModelled({ board }: Subject): boolean {
  return !isGeneric(board.view.board);
}

/** A dump has no node's format, unless v4l2-ctl's output came with it. */
export function knowsFormat({ shown }: Subject, node: string): boolean {
  return shown.size === 0 || !!shown.get(node)?.nodeFormat;
}

export function devicePathOf({ board, shown }: Subject, node: string): string | null {
  const path = findEntity(board.view.graph(), node)?.node?.path;
  return path && !shown.get(node)?.pathUnknown ? path : null;
}

import type { BoardDescription, Pace } from '../board-description.js';
import type { BoardSnapshot, LoggedEvent } from '../envelope.js';

export const LOG_VERSION = 1;

export interface ActorListing {
  readonly address: string;
  /** The name of its state chart. */
  readonly machine: string;
  readonly state: string;
}

export interface LogHeader {
  readonly log: number;
  /** Drawn from the seed. */
  readonly run: string;
  readonly seed: number;
  readonly pace: Pace;
  readonly board: BoardDescription;
  readonly actors: readonly ActorListing[];
}

export interface SnapshotLine {
  readonly snapshot: BoardSnapshot;
}

export interface EndMark {
  /** The digest covers every line before the mark, so that a change that alters no event still shows. */
  readonly end: { readonly events: number; readonly sha256: string };
}

export type LogLine = LoggedEvent | SnapshotLine | EndMark;

/** Takes a board's record as it is made. Unlike an observer, it may stop the run by throwing. */
export interface Recorder {
  header(header: LogHeader): void;
  event(event: LoggedEvent): void;
  snapshot(snapshot: BoardSnapshot): void;
}

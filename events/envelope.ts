/** What every message has. `messages/` gives each type its data. */
export interface Message {
  readonly type: string;
  readonly data?: unknown;
}

/**
 * One line of a log.
 *
 * @example
 * { seq: 7, timeNs: 0, source: 'video:dma 0', target: 'subdev:receiver', cause: 6,
 *   type: 'subdev.enable_streams', data: { pad: 1, streams: [0] }, state: 'starting' }
 */
export interface LoggedEvent extends Message {
  /** Counts from 1. */
  readonly seq: number;
  /** Virtual time. */
  readonly timeNs: number;
  readonly source: string;
  readonly target: string;
  /** The `seq` of the event that led to this one; null for an input. */
  readonly cause: number | null;
  /** The target's new state, if the event changed it. */
  readonly state?: string;
}

export interface Timer {
  /** The sender's own name for it, so that it can cancel or replace it. */
  readonly name: string;
  readonly dueNs: number;
  readonly source: string;
  readonly target: string;
  readonly cause: number;
  readonly message: Message;
}

export interface ActorSnapshot {
  readonly value: unknown;
  readonly context: unknown;
}

/** A whole board between two inputs, as plain JSON. */
export interface BoardSnapshot {
  readonly seq: number;
  readonly timeNs: number;
  readonly timers: readonly Timer[];
  /** The actor behind each open file handle. */
  readonly files: Readonly<Record<number, string>>;
  readonly actors: Readonly<Record<string, ActorSnapshot>>;
}

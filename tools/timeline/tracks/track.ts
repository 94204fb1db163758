export const SLOTS = ['pending', 'queued', 'active'] as const;

/**
 * What a track follows. `frame end` and `commit` are moments; the others hold a value until the next.
 * `fetched` is the list that the hardware runs, which is not always the one that the driver calls active.
 */
export type TrackName =
  | 'state'
  | (typeof SLOTS)[number]
  | 'fetched'
  | 'UPDHDR'
  | 'frame end'
  | 'commit'
  | 'free lists'
  | 'free commands'
  | 'free bodies';

export const isCounter = (name: TrackName): boolean => name.startsWith('free ');
export const isMoment = (name: TrackName): boolean => name === 'frame end' || name === 'commit';

/** Takes a track's new value. The empty text is an empty slot, or a signal that is low. */
export type TrackSink = (actor: string, name: TrackName, value: string) => void;

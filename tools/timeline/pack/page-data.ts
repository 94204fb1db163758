/** What a page carries. The page's code travels with it, so the two always agree. */
import type { TrackName } from '../tracks/track.js';

/**
 * One entry for each event. `cause` is how far back the cause lies. `source`, `target`, `type` and `state` are
 * positions in `names`; `payload`, `finding` and `list` are numbers of texts; `severity` counts from 1. Zero is none.
 */
export const EVENT_COLUMNS = [
  'cause',
  'source',
  'target',
  'type',
  'state',
  'payload',
  'finding',
  'severity',
  'list',
] as const;
/** These can pass 32 bits. */
export const WIDE_COLUMNS = ['seq', 'timeNs'] as const;
/** Each track's changes, one track after another, and where each text ends. */
export const OTHER_COLUMNS = ['changeAt', 'changeValue', 'textEnd'] as const;

export type EventColumn = (typeof EVENT_COLUMNS | typeof WIDE_COLUMNS)[number];
export type Column = EventColumn | (typeof OTHER_COLUMNS)[number];

/** Stored as the step from the entry before, which packs far smaller for numbers that mostly rise. */
export const STEPPED_COLUMNS: readonly Column[] = ['seq', 'timeNs', 'changeAt', 'textEnd'];

export interface TrackListing {
  readonly actor: string;
  /** `look` is how a box or an arrow of the media graph is drawn; its `actor` is then the shape's id. */
  readonly name: TrackName | 'look';
  /** Its share of `changeAt` and `changeValue`. A change at -1 holds from before the first event. */
  readonly start: number;
  readonly end: number;
}

export interface Box {
  readonly id: string;
  readonly label: string;
  readonly hint: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Arrow {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly hint: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface Drawing {
  readonly left: number;
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

/** The size of a drawing's text, which is monospaced so that it can be measured without a browser. */
export const DRAWING_TEXT = { characterWidth: 6.1, lineHeight: 13, padding: 6 } as const;

export interface EntityLine {
  readonly text: string;
  readonly live: boolean;
}

export type LinkLook = 'disabled' | 'enabled' | 'held' | 'live';

/** A committed list and its chain. */
export interface ListRecord {
  readonly lists: readonly {
    readonly list: number;
    readonly header: readonly (readonly [field: string, value: string])[];
    readonly bodies: readonly {
      readonly title: string;
      readonly writes: readonly (readonly [number, number])[];
    }[];
  }[];
}

export interface PageFacts {
  readonly title: string;
  readonly board: string;
  readonly warnings: readonly string[];
  readonly names: readonly string[];
  /** From user space to the far end of the pipeline. */
  readonly actors: readonly { readonly address: string; readonly machine: string }[];
  readonly tracks: readonly TrackListing[];
  /** A machine's drawings go from the narrowest to the whole chart. */
  readonly charts: readonly (readonly [machine: string, chart: Drawing])[];
  readonly graph: {
    readonly drawing: Drawing | null;
    readonly leftOut: number;
    /** From this event on the graph is not known, and why. */
    readonly lost: { readonly seq: number; readonly reason: string } | null;
  };
  /** The filter that the page opens with. */
  readonly shownActors: readonly string[];
  readonly shownTypes: readonly string[];
}

import type { CommandKind, RegisterWrite } from '../../uapi/vsp1-display-list.js';

/** Bugs that can be planted, to show what each of the driver's guards is for. */
export const PLANTED_FAULTS = [
  'no-updhdr-check',
  'no-field-check',
  'no-body-refcount',
  'pending-not-freed',
  'command-not-returned',
] as const;

export type PlantedFault = (typeof PLANTED_FAULTS)[number];

export interface BodyRef {
  /** The pool's address on the bus of events. */
  readonly pool: string;
  readonly body: number;
}

export interface ManagerSetup {
  readonly lists: number;
  readonly singleShot: boolean;
  readonly extended: boolean;
  /** Where its first allocation lies. Each further one starts on a new page. */
  readonly baseAddress: number;
  /** Linux 6.12 never makes an AUTO_DISP pool, so there is one only on request. */
  readonly autoDispCommands?: number;
  readonly fault?: PlantedFault;
}

export interface PoolSetup {
  readonly bodies: number;
  readonly entries: number;
  readonly baseAddress: number;
  readonly fault?: PlantedFault;
}

export interface Slots {
  readonly active: number | null;
  readonly queued: number | null;
  readonly pending: number | null;
}

export interface DisplayListData {
  'dlm.create': { readonly manager: ManagerSetup; readonly sidePool?: PoolSetup & { readonly pool: string } };
  'dlm.reset': undefined;
  /** The driver's frame-end handler. */
  'dlm.frame_end': undefined;
  /** The handler's result, FRAME_END flags, for the manager's listener. */
  'dlm.completed': { readonly flags: number };
  /** For the record, whenever a slot or the number of free lists changes. */
  'dlm.slots': Slots & { readonly freeLists: number; readonly freeCommands: number };
  'list.get': undefined;
  /** For the record: what a get gave. A get from an empty pool gives nothing. */
  'list.taken': { readonly list: number };
  'body.taken': { readonly body: number };
  'list.put': { readonly list: number };
  'list.write': { readonly list: number; readonly writes: readonly RegisterWrite[] };
  'list.add_body': { readonly list: number } & BodyRef;
  'list.add_chain': { readonly list: number; readonly next: number };
  'list.command': {
    readonly list: number;
    readonly when: 'pre' | 'post';
    readonly kind: CommandKind;
    readonly flags: number;
    /** Words for the command's data block, from `offset` bytes into it. */
    readonly data?: { readonly offset: number; readonly words: readonly number[] };
  };
  'list.commit': { readonly list: number; readonly flags: number };
  /** For the record: the 32-bit words of each header in the chain. */
  'list.committed': { readonly lists: readonly number[]; readonly headers: readonly (readonly number[])[] };
  'pool.create': PoolSetup;
  /** For the record, whenever the number of free bodies changes. */
  'pool.level': { readonly freeBodies: number };
  'body.get': undefined;
  'body.put': { readonly body: number };
  'body.write': { readonly body: number; readonly writes: readonly RegisterWrite[] };
  /** A list takes its own reference to a body, or gives it up. */
  'body.attach': { readonly body: number };
  'body.detach': { readonly body: number };
}

export type DisplayListMessage<Type extends keyof DisplayListData = keyof DisplayListData> = {
  [T in Type]: DisplayListData[T] extends undefined
    ? { readonly type: T }
    : { readonly type: T; readonly data: DisplayListData[T] };
}[Type];

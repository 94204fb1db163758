export interface PowerOn {
  readonly type: 'hw.power_on';
  readonly data: { readonly extended: boolean };
}

/** The driver writes VI6_DL_HDR_ADDR, which raises UPDHDR. */
export interface HeaderWrite {
  readonly type: 'hw.write_header';
  readonly data: { readonly address: number };
}

/** The hardware reads the header and all that it points to, and clears UPDHDR. */
export interface Fetch {
  readonly type: 'hw.fetch';
}

/** A frame or field begins: the hardware runs one frame's lists, from the new header if there is one. */
export interface FrameStart {
  readonly type: 'hw.frame_start';
  readonly data: { readonly bottomField: boolean };
}

/** VI6_SRESET, which clears UPDHDR. */
export interface Reset {
  readonly type: 'hw.reset';
}

/** For the record: the headers that one fetch read, and how many registers they set. */
export interface Fetched {
  readonly type: 'hw.fetched';
  readonly data: { readonly headers: readonly number[]; readonly writes: number };
}

/** For the record: an extended command that the hardware ran. */
export interface CommandRun {
  readonly type: 'hw.command';
  readonly data: {
    readonly command: string;
    readonly when: 'pre' | 'post';
    readonly flags: number;
    readonly words: readonly number[];
  };
}

export interface FrameEnd {
  readonly type: 'hw.frame_end';
  readonly data: { readonly bottomField: boolean };
}

export type HardwareMessage =
  PowerOn | HeaderWrite | Fetch | FrameStart | Reset | Fetched | CommandRun | FrameEnd;

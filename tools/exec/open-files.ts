import type { RunningBoard } from '../../actors/board.js';
import { actorName } from '../../events/address.js';
import { isError, type KernelError } from '../../uapi/errno.js';
import type { DeviceFile } from './device-tree.js';

export interface OpenFile {
  readonly fh: number;
  readonly device: DeviceFile;
  /** Of its entity, or "media". */
  readonly name: string;
  /** Its socket, its mappings and the calls in progress on it. The last to go closes it, as in the kernel. */
  users: number;
}

/** The files that programs have open, by the library's name for each. */
export class OpenFiles {
  readonly #files = new Map<bigint, OpenFile>();
  #lastHandle = 0;

  constructor(
    private readonly board: RunningBoard,
    private readonly afterClose: (file: OpenFile) => void,
  ) {}

  find(key: bigint): OpenFile | undefined {
    return this.#files.get(key);
  }

  /** Gives the function to call when the program's descriptors for it have all closed. */
  open(key: bigint, device: DeviceFile): (() => void) | KernelError {
    const fh = ++this.#lastHandle;
    const answer = this.board.call({ call: 'open', fh, in: { node: device.path } });
    if (isError(answer)) return answer;
    const file = { fh, device, name: actorName(this.board.files.get(fh) ?? ''), users: 0 };
    const release = this.hold(file);
    this.#files.set(key, file);
    return () => {
      if (this.#files.get(key) === file) this.#files.delete(key);
      release();
    };
  }

  /** Keeps the file open until the result is called. */
  hold(file: OpenFile): () => void {
    file.users++;
    return () => {
      if (--file.users > 0) return;
      this.board.call({ call: 'close', fh: file.fh });
      this.afterClose(file);
    };
  }
}

import { MEDIA, NO_DEVICE } from '../events/address.js';
import { isError, type KernelError } from '../uapi/errno.js';
import type { IoctlArgument, IoctlName } from '../uapi/ioctls/index.js';
import type { Sparse } from '../uapi/struct-values.js';
import { CLIENT_CAP } from '../uapi/subdev.js';
import type { RunningBoard } from './board.js';
import { nodeAddress, type Answer, type Call } from './calls.js';
import { targetOf } from './files.js';

/** Keeps clear of the numbers that people choose in their own calls. */
const FIRST_HANDLE = 1000;

/** A program in user space, which opens each node once and then names it rather than its handle. */
export class Client {
  readonly #handles = new Map<string, number>();

  /** `onCall` sees every call that the client makes, so that a caller can keep a transcript. */
  constructor(
    readonly board: RunningBoard,
    private readonly onCall?: (call: Call, answer: Answer) => void,
  ) {}

  call(call: Call): Answer {
    const answer = this.board.call(call);
    this.onCall?.(call, answer);
    return answer;
  }

  /** Like today's media-ctl, it tells each sub-device that it knows about streams. */
  handle(node: string): number | KernelError {
    let fh = this.#handles.get(node);
    if (fh !== undefined && !this.#cameBack(node, fh)) return fh;
    this.close(node);
    for (fh = FIRST_HANDLE + this.#handles.size; this.board.files.has(fh);) fh++;
    const opened = this.call({ call: 'open', fh, in: { node } });
    if (isError(opened)) return { errno: opened.errno, reason: `cannot open "${node}": ${opened.reason}` };
    this.#handles.set(node, fh);
    if (node !== MEDIA && this.board.files.get(fh)?.startsWith('subdev:'))
      this.call({
        call: 'VIDIOC_SUBDEV_S_CLIENT_CAP',
        fh,
        in: { capabilities: CLIENT_CAP.STREAMS | CLIENT_CAP.INTERVAL_USES_WHICH },
      });
    return fh;
  }

  /** Gives the structure as the kernel wrote it back, or the error. */
  ioctl<Name extends IoctlName>(
    node: string,
    name: Name,
    argument: Sparse<IoctlArgument<Name>>,
  ): IoctlArgument<Name> | KernelError {
    const fh = this.handle(node);
    if (isError(fh)) return fh;
    const answer = this.call({ call: name, fh, in: argument });
    return isError(answer)
      ? { errno: answer.errno, reason: answer.reason }
      : ((answer.out ?? argument) as IoctlArgument<Name>);
  }

  close(node: string): void {
    const fh = this.#handles.get(node);
    this.#handles.delete(node);
    if (fh !== undefined) this.call({ call: 'close', fh });
  }

  /** The handle is dead, and a new node has taken the place of its own. */
  #cameBack(node: string, fh: number): boolean {
    return targetOf(this.board.files, fh) === NO_DEVICE && nodeAddress(this.board.view, node) !== undefined;
  }
}

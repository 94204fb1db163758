import { Client } from '../../actors/client.js';
import { hasRouting, type PadStream } from '../../drivers/generic/roles.js';
import { subdevAddress } from '../../events/address.js';
import type { StreamConfig } from '../../events/board-description.js';
import type { BoardSnapshot } from '../../events/envelope.js';
import type { BoardView } from '../../machines/driver/view.js';
import { range } from '../../machines/kit/numbers.js';
import type { SubdevContext } from '../../machines/subdev/context.js';
import { findConfig } from '../../machines/subdev/state.js';
import { isError, refuse, type KernelError } from '../../uapi/errno.js';
import { MEMORY } from '../../uapi/video.js';
import type { Command } from './commands.js';
import type { Subject } from './subject.js';

/** Opening a node again costs time, and so does each open file in each checkpoint. */
const MOST_OPEN_FILES = 32;

/** The fewest queued buffers with which STREAMON reaches the driver. */
export function trialBuffers(view: BoardView, node: string): number {
  return view.videoOps(node).minQueuedBuffers || 1;
}

interface Mark {
  readonly goBack: () => void;
  readonly commands: readonly Command[];
}

/** Runs commands on the subject's board, remembers them, and can take them back. */
export class Trial {
  readonly view: BoardView;
  commands: readonly Command[] = [];
  readonly #start: Mark;
  readonly #given: BoardSnapshot;
  #client: Client;

  constructor(readonly subject: Subject) {
    this.view = subject.board.view;
    this.#client = new Client(subject.board);
    this.#given = subject.board.snapshot();
    this.#start = this.mark();
  }

  mark(): Mark {
    return { goBack: this.subject.board.checkpoint(), commands: this.commands };
  }

  /** By default, to the board as it was given. */
  back({ goBack, commands }: Mark = this.#start): void {
    goBack();
    this.commands = commands;
    this.#client = new Client(this.subject.board);
  }

  /** Keeps what `work` did only if it says that it succeeded. */
  attempt(work: () => boolean): boolean {
    const mark = this.mark();
    const succeeded = work();
    if (!succeeded) this.back(mark);
    return succeeded;
  }

  /** Gives what `work` finds, and keeps nothing. */
  peek<Result>(work: () => Result): Result {
    const mark = this.mark();
    const result = work();
    this.back(mark);
    return result;
  }

  run(...commands: readonly Command[]): boolean {
    return this.attempt(() => {
      this.commands = [...this.commands, ...commands];
      return commands.every((command) => {
        this.#closeSpareFiles();
        return command.apply(this.#client);
      });
    });
  }

  #closeSpareFiles(): void {
    const { board } = this.subject;
    const own = [...board.files.keys()].filter((fh) => !(fh in this.#given.files));
    if (own.length <= MOST_OPEN_FILES) return;
    for (const fh of own) board.call({ call: 'close', fh });
    this.#client = new Client(board);
  }

  /** A pad's settings before any command. */
  original({ entity, pad, stream }: PadStream): StreamConfig | undefined {
    const subdev = this.#first(entity);
    return subdev && findConfig(subdev.active, pad, stream);
  }

  /** A new routing table resets all of an entity's formats. */
  isRerouted(entity: string): boolean {
    const subdev = this.#first(entity);
    return (
      !!subdev &&
      hasRouting(this.view, entity) &&
      subdev.active.routes !== this.view.subdev(entity).active.routes
    );
  }

  #first(entity: string): SubdevContext | undefined {
    return this.#given.actors[subdevAddress(entity)]?.context as SubdevContext | undefined;
  }

  current({ entity, pad, stream }: PadStream): StreamConfig | undefined {
    const isSubdev = this.view.entity(entity).kind === 'subdev';
    return isSubdev ? findConfig(this.view.subdev(entity).active, pad, stream) : undefined;
  }

  /** What STREAMON answers now. With `strict`, a start that upsets the kernel counts as failed. */
  streamOn(node: string, strict = false): KernelError | undefined {
    if (this.view.queue(node).streaming) return undefined;
    return this.peek(() => {
      const queue = { type: this.view.videoOps(node).bufferType, memory: MEMORY.MMAP };
      const fh = this.#client.handle(node);
      if (isError(fh)) return fh;
      const count = trialBuffers(this.view, node);
      const granted = this.#client.ioctl(node, 'VIDIOC_REQBUFS', { ...queue, count });
      if (isError(granted)) return granted;
      for (const index of range(count)) this.#client.ioctl(node, 'VIDIOC_QBUF', { ...queue, index });
      const answer = this.#client.call({ call: 'VIDIOC_STREAMON', fh, in: { type: queue.type } });
      if (isError(answer)) return refuse(answer.errno, answer.reason);
      return strict && answer.violations.length > 0
        ? refuse('EIO', 'the kernel would warn or crash')
        : undefined;
    });
  }
}

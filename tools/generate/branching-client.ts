import type { RunningBoard } from '../../actors/board.js';
import { nodeAddress, type Answer, type Call } from '../../actors/calls.js';
import { Client } from '../../actors/client.js';
import type { KernelError } from '../../uapi/errno.js';

/** Moves give lower numbers to the handles that they open themselves. */
export const SECOND_HANDLE = 1;

interface Watcher {
  readonly before: () => void;
  readonly after: (call: Call, answer: Answer) => void;
}

/** A client that remembers nothing: it finds its handles on the board, so a restored snapshot restores them too. */
export class BranchingClient extends Client {
  constructor(
    board: RunningBoard,
    private readonly watcher: Watcher,
  ) {
    super(board, watcher.after);
  }

  override call(call: Call): Answer {
    this.watcher.before();
    return super.call(call);
  }

  override handle(node: string): number | KernelError {
    this.watcher.before();
    return this.#openHandle(node) ?? new Client(this.board, this.watcher.after).handle(node);
  }

  override close(node: string): void {
    const fh = this.#openHandle(node);
    if (fh !== undefined) this.call({ call: 'close', fh });
  }

  #openHandle(node: string): number | undefined {
    const address = nodeAddress(this.board.view, node);
    for (const [fh, actor] of this.board.files) if (actor === address && fh > SECOND_HANDLE) return fh;
    return undefined;
  }
}

import { MEDIA, NO_DEVICE } from '../events/address.js';
import type { Message } from '../events/envelope.js';
import type { CallResult, FileCall } from '../events/messages/calls.js';
import type { NodeRemoval } from '../events/messages/probing.js';
import { entitySuggestion } from '../events/nearest.js';
import { absenceText } from '../machines/driver-core/pending.js';
import type { BoardView } from '../machines/driver/view.js';
import { refuse } from '../uapi/errno.js';
import { mediaNode } from './node-info.js';

const GONE = 'gone:';

/** Where a call on a handle goes. A handle whose node was removed stays dead, even if the device comes back. */
export function targetOf(files: ReadonlyMap<number, string>, fh: number): string {
  const address = files.get(fh);
  return address === undefined || address.startsWith(GONE) ? NO_DEVICE : address;
}

function nodeSuggestion(view: BoardView, asked = ''): string {
  const known = view
    .graph()
    .entities.flatMap(({ name, node }) => (node ? (asked.startsWith('/') ? node.path : name) : []));
  return entitySuggestion(asked, mediaNode(view) ? [MEDIA, ...known] : known);
}

/** Takes a message that no actor does, and gives the reply, if there is one. */
export function answerWithoutDevice(
  view: BoardView,
  files: Map<number, string>,
  { type, data }: Message,
): CallResult | undefined {
  if (type === 'reply') return undefined;
  if (type === 'node.removed') {
    for (const [fh, address] of files)
      if (address === (data as NodeRemoval['data']).address) files.set(fh, GONE + address);
    return undefined;
  }
  const { fh, node } = (data ?? {}) as Partial<FileCall['data']>;
  if (type === 'open')
    return refuse(
      'ENOENT',
      `the board has no such device node${absenceText(view, node) || nodeSuggestion(view, node)}`,
    );
  const address = fh === undefined ? undefined : files.get(fh);
  if (address === undefined) return refuse('EBADF', 'that file handle is not open');
  if (type === 'close' || type === 'munmap') return {};
  return refuse(
    address === GONE + MEDIA ? 'EIO' : 'ENODEV',
    'the device has been removed since this handle was opened',
  );
}

import { MEDIA } from '../../../events/address.js';
import type { LinkDescription, PadRef } from '../../../events/board-description.js';
import type { BoardView } from '../../../machines/driver/view.js';
import { isEnabled, samePad } from '../../../machines/media-device/graph.js';
import { findEntity } from '../../../machines/media-device/lookup.js';
import { IOCTLS, type IoctlName } from '../../../uapi/ioctls/index.js';
import { ENTITY_ID_NEXT, LINK } from '../../../uapi/media.js';
import { SECOND_HANDLE } from '../branching-client.js';
import { topic, type Focus, type Move } from '../move.js';
import type { Tester } from '../tester.js';
import { dataLinks, isMutable, linkLabel, nodesOf, PAST_THE_END, sampleLinks } from './survey.js';

const NO_SUCH_ENTITY = 0xffffff;

function setUpLink(tester: Tester, { source, sink, flags }: LinkDescription): void {
  const end = ({ entity, pad }: PadRef): { entity: number; index: number } => ({
    entity: findEntity(tester.view.graph(), entity)?.id ?? NO_SUCH_ENTITY,
    index: pad,
  });
  tester.ioctl(MEDIA, 'MEDIA_IOC_SETUP_LINK', { source: end(source), sink: end(sink), flags });
}

function queryMoves(view: BoardView): Move[] {
  const move = topic('the graph can be listed');
  const ids = view.graph().entities.map(({ id }) => id);
  return [
    move('read the device information', (t) => t.ioctl(MEDIA, 'MEDIA_IOC_DEVICE_INFO')),
    move('read the topology', (t) => t.ioctl(MEDIA, 'MEDIA_IOC_G_TOPOLOGY')),
    move('list the first entity, and none after the last', (t) => {
      for (const id of [0, Math.max(0, ...ids)])
        t.ioctl(MEDIA, 'MEDIA_IOC_ENUM_ENTITIES', { id: id + ENTITY_ID_NEXT });
    }),
    move('ask for an entity that is not there', (t) =>
      t.ioctl(MEDIA, 'MEDIA_IOC_ENUM_ENTITIES', { id: NO_SUCH_ENTITY }),
    ),
    move("list an entity's links", (t) => {
      for (const entity of [ids[0], NO_SUCH_ENTITY]) t.ioctl(MEDIA, 'MEDIA_IOC_ENUM_LINKS', { entity });
    }),
  ];
}

/** Two links that share a pad: a driver may allow only one of them at a time. */
function rivals(links: readonly LinkDescription[], end: 'source' | 'sink'): LinkDescription[] {
  for (const link of links) {
    const sharing = links.filter((other) => samePad(other[end], link[end]));
    if (sharing.length > 1) return sharing.slice(0, 2);
  }
  return [];
}

export function rivalMoves(view: BoardView): Move[] {
  const move = topic('links that share a pad');
  return (['sink', 'source'] as const).flatMap((end) => {
    const links = rivals(dataLinks(view).filter(isMutable), end);
    if (links.length === 0) return [];
    return move(`enable two links at one ${end} pad`, (t) => {
      for (const link of links) t.do({ kind: 'link', link, enable: true });
      for (const link of links.toReversed())
        if (!isEnabled(link)) t.do({ kind: 'link', link, enable: false });
    });
  });
}

export function toggleMoves(view: BoardView): Move[] {
  const move = topic('links can be switched');
  return sampleLinks(dataLinks(view).filter(isMutable)).map((link) =>
    move(`switch ${linkLabel(view, link)} and back`, (t) => {
      for (const enable of [!isEnabled(link), isEnabled(link)]) t.do({ kind: 'link', link, enable });
    }),
  );
}

export function immutableMoves(view: BoardView): Move[] {
  const move = topic('immutable links stay as they are');
  return sampleLinks(dataLinks(view).filter((link) => !isMutable(link) && isEnabled(link))).map((link) =>
    move(`disable ${linkLabel(view, link)}`, (t) => t.do({ kind: 'link', link, enable: false })),
  );
}

function badLinkMoves(view: BoardView): Move[] {
  const move = topic('bad link requests are refused');
  const link = dataLinks(view).find(isMutable) ?? dataLinks(view)[0];
  if (!link) return [];
  const { source, sink, flags } = link;
  return Object.entries<Partial<LinkDescription>>({
    'set a link to the flags that it has': {},
    'set a link the wrong way round': { source: sink, sink: source },
    'set a link from a pad that is not there': { source: { ...source, pad: PAST_THE_END } },
    'set a link to an entity that is not there': { sink: { entity: '', pad: 0 } },
    "change a link's immutable flag": { flags: flags ^ LINK.IMMUTABLE },
  }).map(([name, change]) => move(name, (t) => setUpLink(t, { ...link, ...change })));
}

export function mediaFocus(view: BoardView): Focus[] {
  if (!view.board.media) return [];
  const moves = [queryMoves, toggleMoves, rivalMoves, immutableMoves, badLinkMoves];
  return [{ title: 'media device', moves: moves.flatMap((make) => make(view)) }];
}

/** Every ioctl that the model knows, so that one with no moves of its own is still tried. */
export function filesFocus(view: BoardView): Focus[] {
  if (!view.board.media) return [];
  const file = topic('file handles');
  const empty = topic('ioctls with an empty argument', { spare: true });
  const nodes = [nodesOf(view, 'subdev')[0]?.name, nodesOf(view, 'video')[0]?.name, MEDIA].flatMap(
    (node) => node ?? [],
  );
  const moves = [
    ...nodes.map((node) =>
      file(`open and close "${node}"`, (t) => {
        t.call('open', { node }, SECOND_HANDLE);
        t.call('close', undefined, SECOND_HANDLE);
      }),
    ),
    file('open a node that is not there', (t) => t.call('open', { node: 'no such node' }, SECOND_HANDLE)),
    file('close a handle that is not open', (t) => t.call('close', undefined, SECOND_HANDLE)),
    ...nodes.flatMap((node) =>
      (Object.keys(IOCTLS) as IoctlName[]).map((name) =>
        empty(`${name} on "${node}"`, (t) => t.ioctl(node, name)),
      ),
    ),
  ];
  return [{ title: 'any node', moves }];
}

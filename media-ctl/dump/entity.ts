/** Builds one entity from its statements, which must come in media-ctl's order. */
import { checkLimit, LIMITS } from '../../events/limits.js';
import { PAD } from '../../uapi/media.js';
import { MAX_ROUTES, MAX_STREAM_ID } from '../../uapi/subdev.js';
import { flagsOf, LINK_WORDS, PAD_WORDS, ROUTE_WORDS } from './flags.js';
import { parseStream } from './stream.js';
import type { Token, TokenKind } from './tokens.js';
import type { DumpEntity, DumpPad, Warn } from './types.js';

const MOST_PADS = LIMITS.padsOfEntity;

const unwrapped = (text = ''): string => text.replaceAll('\n', ' ');

export function newEntity({ line, groups: [id, name, counts = '', cutName] }: Token): DumpEntity {
  const count = (what: string): number | undefined => {
    const digits = new RegExp(`(\\d+)${what}`).exec(counts.replace(/\s/g, ''))?.[1];
    return digits === undefined ? undefined : Number(digits);
  };
  return {
    line,
    id: Number(id),
    name: unwrapped(name ?? cutName?.replace(/ \((?:\d[\w ,]*)?$/, '')),
    counts: { pads: count('pad'), links: count('link'), routes: count('route') },
    routes: [],
    pads: [],
  };
}

/** What the heading announces and the paste does not hold, such as "2 of its 3 pads". */
export function lacking({ counts, type, pads, routes, damaged }: DumpEntity): string[] {
  const links = pads.reduce((sum, pad) => sum + pad.links.length, 0);
  const short = (what: keyof typeof counts, found: number): string | false =>
    found < (counts[what] ?? 0) && `${(counts[what] ?? 0) - found} of its ${counts[what]} ${what}`;
  return [
    counts.pads === undefined && 'the end of its heading',
    type === undefined && 'its type',
    short('pads', pads.length),
    short('links', links),
    short('routes', routes.length),
    !!damaged && 'part of a line',
  ].filter((part) => part !== false);
}

/** Says whether the statement fits where it stands. */
type Reader = (entity: DumpEntity, token: Token, warn: Warn) => boolean;

const unknownFlag = (line: number, warn: Warn) => (word: string) => warn(line, `unknown flag "${word}"`);

/** The pad whose formats are being listed: its links come after them. */
function padBeforeLinks(entity: DumpEntity): DumpPad | undefined {
  const pad = entity.pads.at(-1);
  return pad?.links.length === 0 ? pad : undefined;
}

const readStream: Reader = (entity, { line, groups: [outerId = '', text = ''] }, warn) => {
  const pad = padBeforeLinks(entity);
  if (!pad) return false;
  const closed = text.endsWith(']');
  // The last value before a cut may have lost digits.
  const whole = closed ? text.slice(0, -1) : text.replace(/(?<=\s|^)\S*\d$/, '');
  const stream = parseStream(outerId + whole, (rest) => warn(line, `could not use "${rest}" in this format`));
  if (!stream || !closed) entity.damaged = true;
  if (!stream || pad.streams.some((other) => other.stream === stream.stream)) return false;
  if (stream.codeName && stream.format.code)
    warn(line, `Linux 6.12 has no bus code ${stream.codeName}; it is compared by its name`);
  pad.streams.push(stream);
  return true;
};

const readLink: Reader = (entity, { line, groups: [arrow, name, index, flags] }, warn) => {
  const pad = entity.pads.at(-1);
  if (!pad || Number(index) >= MOST_PADS) return false;
  pad.links.push({
    line,
    outgoing: arrow ? arrow.endsWith('>') : !!(pad.flags & PAD.SOURCE),
    entity: unwrapped(name),
    pad: Number(index),
    ...(flags !== undefined && { flags: flagsOf(flags, LINK_WORDS, unknownFlag(line, warn)) }),
  });
  return true;
};

export const ENTITY_READERS: Partial<Record<TokenKind, Reader>> = {
  type(entity, { groups: [type, subtype, flags] }) {
    if (entity.type !== undefined || entity.pads.length > 0) return false;
    entity.type = type?.replace(/\s+/, ' ');
    entity.subtype = subtype;
    entity.flags = parseInt(flags ?? '0', 16);
    return true;
  },
  node(entity, { groups: [path] }) {
    if (entity.devicePath !== undefined || entity.pads.length > 0) return false;
    entity.devicePath = path;
    return true;
  },
  label: () => true,
  route(entity, { line, groups }, warn) {
    const [sink_pad = 0, sink_stream = 0, source_pad = 0, source_stream = 0] = groups.map(Number);
    const fits =
      Math.max(sink_pad, source_pad) < (entity.counts.pads ?? MOST_PADS) &&
      Math.max(sink_stream, source_stream) <= MAX_STREAM_ID;
    if (!fits) return false;
    checkLimit('routes in one table', entity.routes.length + 1, MAX_ROUTES, { line });
    const flags = flagsOf(groups[4] ?? '', ROUTE_WORDS, unknownFlag(line, warn));
    entity.routes.push({ sink_pad, sink_stream, source_pad, source_stream, flags });
    return true;
  },
  pad(entity, { line, groups: [number, words = ''] }, warn) {
    const index = Number(number);
    if (index <= (entity.pads.at(-1)?.index ?? -1) || index >= (entity.counts.pads ?? MOST_PADS))
      return false;
    const flags = flagsOf(words, PAD_WORDS, unknownFlag(line, warn));
    entity.pads.push({ index, flags, streams: [], timings: [], links: [] });
    return true;
  },
  timings: (entity, { groups: [text] }) =>
    !!padBeforeLinks(entity)?.timings.push(unwrapped(text).replace(/\]$/, '')),
  stream: readStream,
  link: readLink,
  bareLink: readLink,
};

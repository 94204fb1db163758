/** The words for pad, link and route flags, in every version of media-ctl. */
import { own } from '../../events/json.js';
import { LINK, PAD } from '../../uapi/media.js';
import { ROUTE_ACTIVE } from '../../uapi/subdev.js';

type FlagNames = Readonly<Record<string, number>>;

export const PAD_NAMES = { SINK: PAD.SINK, SOURCE: PAD.SOURCE, MUST_CONNECT: PAD.MUST_CONNECT };
export const LINK_NAMES = { ENABLED: LINK.ENABLED, IMMUTABLE: LINK.IMMUTABLE, DYNAMIC: LINK.DYNAMIC };

export const PAD_WORDS = { ...PAD_NAMES, INPUT: PAD.SINK, OUTPUT: PAD.SOURCE, INTERNAL: 8, UNKNOWN: 0 };
export const LINK_WORDS = { ...LINK_NAMES, ACTIVE: LINK.ENABLED };
/** Linux 6.12 has just the one route flag; the others come from proposals and later kernels. */
export const ROUTE_WORDS = {
  ...{ ACTIVE: ROUTE_ACTIVE, ENABLED: ROUTE_ACTIVE },
  ...{ INACTIVE: 0, IMMUTABLE: 0, SOURCE: 0, STATIC: 0 },
};

/** `unknown` hears of each word that means nothing here. */
export function flagsOf(text: string, words: FlagNames, unknown: (word: string) => void): number {
  let flags = 0;
  for (const word of text.replace(/\s/g, '').split(/[,|]/).filter(Boolean)) {
    const value = /^0x[0-9a-f]{1,8}$/i.test(word) ? Number(word) : own(words, word.toUpperCase());
    if (value === undefined) unknown(word);
    flags |= value ?? 0;
  }
  return flags >>> 0;
}

export function flagsText(flags: number, names: FlagNames): string {
  const set = Object.entries(names).filter(([, flag]) => flags & flag);
  const rest = set.reduce((left, [, flag]) => left & ~flag, flags) >>> 0;
  return [...set.map(([name]) => name), ...(rest ? [`0x${rest.toString(16)}`] : [])].join(',');
}

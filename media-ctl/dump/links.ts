/** Pairs the two lines of each link, which is also what tells entities of one name apart. */
import { lacking } from './entity.js';
import type { DumpEntity, LinkMention, Warn } from './types.js';

export interface LinkEnd {
  /** A name alone, where the paste does not hold the entity. */
  readonly entity: DumpEntity | string;
  readonly pad: number;
}

export interface DumpLink {
  readonly source: LinkEnd;
  readonly sink: LinkEnd;
  readonly flags: number;
}

interface Mention extends LinkMention {
  readonly owner: DumpEntity;
  readonly ownPad: number;
}

/** Wrapping adds and drops spaces in names, and Markdown eats their underscores. */
const looseName = (name: string): string => name.replace(/[\s_#*]/g, '');

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Gives the entities that a name in a link line may mean. */
function namesakeFinder(entities: readonly DumpEntity[]): (name: string) => readonly DumpEntity[] {
  const exact = grouped(entities, ({ name }) => name);
  const loose = grouped(entities, ({ name }) => looseName(name));
  return (name) => exact.get(name) ?? loose.get(looseName(name)) ?? [];
}

/** Each "->" line's "<-" line. Where names leave a choice, the flags decide, and then the order. */
function pairsOf(mentions: readonly Mention[], fullName: (name: string) => string): Map<Mention, Mention> {
  const ends = ({ owner, ownPad, outgoing, entity, pad }: Mention): string => {
    const both = [`${ownPad}:${owner.name}`, `${pad}:${fullName(entity)}`];
    return (outgoing ? both : both.reverse()).join('\n');
  };
  const backs = new Map<Mention, Mention>();
  for (const keyOf of [(mention: Mention): string => `${mention.flags} ${ends(mention)}`, ends]) {
    const taken = new Set(backs.values());
    const free = grouped(
      mentions.filter((mention) => !mention.outgoing && !taken.has(mention)).reverse(),
      keyOf,
    );
    for (const mention of mentions) {
      const back = mention.outgoing && !backs.has(mention) && free.get(keyOf(mention))?.pop();
      if (back) backs.set(mention, back);
    }
  }
  return backs;
}

function flagsOfPair(out: Mention, back: Mention | undefined, warn: Warn): number {
  const flags = out.flags ?? back?.flags;
  if (flags === undefined) warn(out.line, 'the flags of this link are lost; it is taken as disabled');
  else if (back?.flags !== undefined && back.flags !== flags)
    warn(back.line, `line ${out.line} gives this link other flags, and those are used`);
  return flags ?? 0;
}

/** The far end of a link that only one line mentions. */
function farEnd(mention: Mention, namesakes: readonly DumpEntity[], warn: Warn): LinkEnd | undefined {
  // Drivers register an entity's neighbours next to it. The bound keeps the time linear.
  const distance = ({ id }: DumpEntity): number => Math.abs(id - mention.owner.id);
  const fitting = namesakes.slice(0, 64).filter(({ counts }) => mention.pad < (counts.pads ?? Infinity));
  const [entity] = fitting.sort((a, b) => distance(a) - distance(b));
  if (namesakes.length === 0) return { entity: mention.entity, pad: mention.pad };
  if (!entity) warn(mention.line, `could not use this link: "${mention.entity}" has no pad ${mention.pad}`);
  else if (fitting.length > 1)
    warn(
      mention.line,
      `several entities are called "${mention.entity}"; this is taken to mean entity ${entity.id}`,
    );
  return entity && { entity, pad: mention.pad };
}

/** In the order of their sources, as the kernel lists them. */
export function linksOf(entities: readonly DumpEntity[], warn: Warn): DumpLink[] {
  const namesakesOf = namesakeFinder(entities);
  const mentions = entities.flatMap((owner) =>
    owner.pads.flatMap((pad) => pad.links.map((link): Mention => ({ ...link, owner, ownPad: pad.index }))),
  );
  const backs = pairsOf(mentions, (name) => namesakesOf(name)[0]?.name ?? name);
  const incoming = mentions.filter(({ outgoing }) => !outgoing);
  const whole = new Set(incoming.length > 0 ? entities.filter((entity) => lacking(entity).length === 0) : []);
  const links: DumpLink[] = [];
  const add = (mention: Mention, back?: Mention): void => {
    const far = back
      ? { entity: back.owner, pad: back.ownPad }
      : farEnd(mention, namesakesOf(mention.entity), warn);
    if (!far) return;
    // The first versions listed a link at its source alone.
    if (!back && typeof far.entity !== 'string' && whole.has(far.entity))
      warn(mention.line, `"${far.entity.name}" does not list this link`);
    const near = { entity: mention.owner, pad: mention.ownPad };
    const [source, sink] = mention.outgoing ? [near, far] : [far, near];
    links.push({ source, sink, flags: flagsOfPair(mention, back, warn) });
  };
  const paired = new Set(backs.values());
  for (const mention of mentions) if (mention.outgoing) add(mention, backs.get(mention));
  for (const mention of incoming) if (!paired.has(mention)) add(mention);
  return links;
}

/** A chain of causes, from its last link back. Ticks of a repeating timer are folded, so it stays short. */
export interface Chain<Item> {
  readonly item: Item;
  readonly before: Chain<Item> | undefined;
  /** How many events were folded away between `before` and this one. */
  readonly skipped: number;
  /** How many events the chain has, with the folded ones. */
  readonly length: number;
}

/** Adds an effect to a chain. If it repeats an earlier link, all that lies between the two is folded. */
export function extended<Item>(
  cause: Chain<Item> | undefined,
  item: Item,
  repeats: ((earlier: Item) => boolean) | undefined,
): Chain<Item> {
  let before = cause;
  if (repeats) for (let link = cause; link; link = link.before) if (repeats(link.item)) before = link;
  const length = (cause?.length ?? 0) + 1;
  return { item, before, skipped: length - 1 - (before?.length ?? 0), length };
}

/** Oldest first. */
export function linksOf<Item>(chain: Chain<Item> | undefined): Chain<Item>[] {
  const links: Chain<Item>[] = [];
  for (let link = chain; link; link = link.before) links.push(link);
  return links.reverse();
}

/** The first of each kind. */
export function distinct<Item>(items: readonly Item[], kindOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => !seen.has(kindOf(item)) && seen.add(kindOf(item)));
}

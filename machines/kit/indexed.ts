/** For lists that never change, so that an index holds for as long as the array that it was made from. */
export function indexed<Item, Index>(
  build: (items: readonly Item[]) => Index,
): (items: readonly Item[]) => Index {
  const indexes = new WeakMap<readonly Item[], Index>();
  return (items) => {
    let index = indexes.get(items);
    if (!index) indexes.set(items, (index = build(items)));
    return index;
  };
}

/**
 * Puts first what is called exactly as searched for, then what has that as a word, so that "12"
 * leads to "#12" before "#120". An item's first name counts most. Otherwise the order stays.
 */
export function exactFirst<Item>(
  items: Item[],
  namesOf: (item: Item) => string[],
  search: string,
): Item[] {
  const wanted = search.trim().toLowerCase();
  if (!wanted) return items;
  const rankOf = (item: Item): number => {
    const names = namesOf(item).map((name) => name.toLowerCase());
    const hits = [
      ...names.map((name) => name === wanted),
      ...names.map((name) => name.split(/[\s#]/).includes(wanted)),
    ];
    return [...hits, true].indexOf(true);
  };
  const ranked = items.map((item) => ({ item, rank: rankOf(item) }));
  return ranked.sort((one, other) => one.rank - other.rank).map(({ item }) => item);
}

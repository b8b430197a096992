/** Each leaves the cells as they are, but for `chunks`, which `flat()` undoes. */
export const neutral = {
  map: (from) => from.map((cell) => cell),
  filter: (from) => from.filter(() => true),
  takeWhile: (from) => from.takeWhile(() => true),
  drop: (from) => from.drop(0),
  take: (from) => from.drop(0).take(99),
  chunks: (from) => from.chunks(3),
  'a chain': (from) =>
    from
      .map((cell) => cell)
      .chunks(3)
      .filter(Boolean)
      .chunks(2),
};

/** Each reads every item. `see` is given each of them, and its result is returned. */
export const consumers = {
  reduce: (from, see) => from.reduce((_, item) => see(item), 0),
  forEach: (from, see) => from.forEach(see),
  some: (from, see) => from.some((item) => see(item)?.then?.(() => false)),
  every: (from, see) => from.every((item) => see(item) ?? true),
  find: (from, see) => from.find((item) => see(item)?.then?.(() => false)),
};

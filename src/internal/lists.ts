// V8 remembers, for each array or object literal in the code, whether its results lived long. If so,
// it allocates all later ones in the old generation, where they keep whatever they reference alive
// until a major collection. A few long splits would make every short one expensive.
//
// So when a lazy split, a column or a helper is set up, no part that references another part comes
// from a literal. It is an instance of a class, or a list from here. A literal is fine for a list
// of cells, for anything made after the set-up, and in zip, fanOut and broadcast.

/** An empty list to share. Nobody may add to it. */
export const EMPTY: readonly never[] = [];

/** Use this in place of an array literal. The result also takes any value without a conversion. */
export function listOf<T>(...items: T[]): T[] {
  return items;
}

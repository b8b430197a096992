// V8 remembers, for each array or object literal in the code, whether its results lived long. If so,
// it allocates all later ones in the old generation, where they keep whatever they reference alive
// until a major collection. So a few long splits would make every short one expensive.
//
// The rule: what is made when a lazy split, a column or a helper is set up, and references other
// parts of that split, is an instance of a class or a list from here. A literal is fine for a list
// of cells, for what is made only later, and in zip, fanOut and broadcast.

/** An empty list to share. Nobody may add to it. */
export const EMPTY: readonly never[] = [];

/** Use this in place of an array literal. V8 lays the array out for values of any type. */
export function listOf<T>(...items: T[]): T[] {
  return items;
}

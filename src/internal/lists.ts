// V8 remembers, for each array or object literal in the code, whether its results lived long. If so,
// it allocates all later ones in the old generation, where they keep whatever they reference alive
// until a major collection. So a few long splits would make every short one expensive. The parts of
// a split are therefore instances of classes, and its arrays come from here.

/** An empty list to share. Nobody may add to it. */
export const EMPTY: readonly never[] = [];

/** Use this in place of an array literal. The array has V8's general elements kind. */
export function listOf<T>(...items: T[]): T[] {
  return items;
}

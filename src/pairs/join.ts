import type { Source } from '../source/source.js';
import { memoize } from '../sync/tee.js';
import type { Column } from '../sync/types.js';
import { entriesOf, flattened, mapped, stage } from './stages.js';

/** An inner hash join. Each pass indexes `other` when it meets its first pair. */
export function joined<K, V, W>(
  pairs: Iterable<[K, V]>,
  other: Source<readonly [K, W]>,
): Iterable<[K, [V, W]]> {
  const entries = entriesOf(other);
  if (!('next' in Object(other))) return matches(pairs, entries);
  const oneShot = new OneShot(entries);
  return stage(matches(pairs, oneShot), (input, self) => {
    self.open(oneShot.lease());
    return () => {
      const pair = input.pull();
      return input.open ? pair : self.end();
    };
  });
}

function matches<K, V, W>(left: Iterable<[K, V]>, right: Iterable<[K, W]>): Iterable<[K, [V, W]]> {
  return {
    [Symbol.iterator]() {
      let index: Map<K, W[]> | undefined;
      const groups = mapped(left, ([k, v]) =>
        mapped((index ??= indexOf(right)).get(k) ?? [], (w): [K, [V, W]] => [k, [v, w]]),
      );
      return flattened(groups)[Symbol.iterator]();
    },
  };
}

function indexOf<K, W>(entries: Iterable<[K, W]>): Map<K, W[]> {
  const index = new Map<K, W[]>();
  for (const [k, w] of entries) if (!index.get(k)?.push(w)) index.set(k, [w]);
  return index;
}

/** The entries of an iterator, remembered because it would be empty on a second pass. */
class OneShot<T> implements Iterable<T> {
  private readonly entries: Iterable<T>;
  private remembered: Column<T> | 'unopened' | 'closed' = 'unopened';
  private passes = 0;

  constructor(entries: Iterable<T>) {
    this.entries = entries;
  }

  [Symbol.iterator](): Iterator<T> {
    if (this.remembered === 'closed') {
      throw new TypeError(
        'The other side of the join is an iterator, and an earlier pass that met no pair closed ' +
          'it unread. Pass an array or a Map.',
      );
    }
    if (this.remembered === 'unopened') this.remembered = memoize(this.entries);
    return this.remembered.values();
  }

  /** An input for a pass to close. The last such closes the iterator, if none has needed it. */
  lease(): Iterator<never> {
    const end = { value: undefined, done: true } as const;
    this.passes++;
    return {
      next: () => end,
      return: () => {
        if (--this.passes > 0 || this.remembered !== 'unopened') return end;
        this.remembered = 'closed';
        this.entries[Symbol.iterator]().return?.();
        return end;
      },
    };
  }
}

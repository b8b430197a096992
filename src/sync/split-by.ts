import { DISPOSE, type Disposes } from '../internal/disposal.js';
import type { Source } from '../source/source.js';
import { GroupRouter } from '../split/group-router.js';
import { BaseGroups } from '../split/groups.js';
import type { BufferOptions } from '../split/options.js';
import { variant } from '../split/variant.js';
import { splitSync } from './columns.js';
import type { Column } from './types.js';

/**
 * One lazy column of items `T` per key `K`. If the key is the property `P`, it narrows the items.
 *
 * @example
 * const groups: Groups<string, number> = splitBy(['a', 'bb', 'c'], (word) => word.length);
 * console.log(groups.keys().toArray()); // => [ 1, 2 ]
 */
export interface Groups<T, K, P extends keyof T = never> extends Disposes {
  /** The items with this key; the same column each time. Keys are equal as in a `Map`. */
  get<V extends K>(
    key: V,
  ): Column<
    [P] extends [never] ? T : T extends unknown ? ([V & T[P]] extends [never] ? never : T) : never
  >;
  /** The distinct keys, in encounter order; the same column each time. */
  keys(): Column<K>;
  /** Disposes the key's column and forgets the key. If the key comes again, it is a new one. */
  delete(key: K): void;
  /** Closes the source and lets go of every buffered value. */
  dispose(): void;
}

const SyncGroupsClass = variant(BaseGroups, 'Groups', DISPOSE);

/**
 * Routes each item to the lazy column of its key, which is a property of the item.
 *
 * @param options With `replay: false`, call `get(key)` or `keys()` before you read any column.
 * @returns The groups. Dispose them to close the source.
 * @throws A read throws `RowShapeError` for an item that is `null` or `undefined`.
 * @example
 * const pets = splitBy([{ kind: 'cat', age: 3 }, { kind: 'dog', age: 5 }], 'kind');
 * console.log(pets.get('dog').toArray()); // => [ { kind: 'dog', age: 5 } ]
 */
export function splitBy<T, P extends keyof T>(
  source: Source<T>,
  key: P,
  options?: BufferOptions,
): Groups<T, T[P], P>;
/**
 * Routes by what `key` returns. It runs once per item, when that item is pulled.
 *
 * @param options With `replay: false`, call `get(key)` or `keys()` before you read any column.
 * @returns The groups. Dispose them to close the source.
 * @throws A read throws `TypeError` if `key` gives a promise.
 */
export function splitBy<T, K>(
  source: Source<T>,
  key: (item: T, index: number) => K,
  options?: BufferOptions,
): Groups<T, K>;
export function splitBy(source: Source<unknown>, key: unknown, given?: unknown): unknown {
  const columns = splitSync(
    source,
    'splitByAsync',
    given,
    (settings) => new GroupRouter(key, settings),
  );
  return new SyncGroupsClass(columns);
}

import { ASYNC_DISPOSE, type DisposesAsync } from '../internal/disposal.js';
import type { AsyncSource } from '../source/async-input.js';
import { GroupRouter } from '../split/group-router.js';
import { BaseGroups } from '../split/groups.js';
import { variant } from '../split/variant.js';
import { splitAsync } from './split/columns.js';
import type { AsyncBufferOptions, AsyncColumn } from './types.js';

/**
 * One lazy async column of items `T` per key `K`. A key that is the property `P` narrows the items.
 *
 * @example
 * const groups: AsyncGroups<string, number> = splitByAsync(['a', 'bb', 'c'], (s) => s.length);
 * console.log(await groups.keys().toArray()); // => [ 1, 2 ]
 */
export interface AsyncGroups<T, K, P extends keyof T = never> extends DisposesAsync {
  /** The items with this key; the same column each time. Keys are equal as in a `Map`. */
  get<V extends K>(
    key: V,
  ): AsyncColumn<
    [P] extends [never] ? T : T extends unknown ? ([V & T[P]] extends [never] ? never : T) : never
  >;
  /** The distinct keys, in encounter order; the same column each time. */
  keys(): AsyncColumn<K>;
  /** Disposes the key's column and forgets the key. If the key comes again, it is a new one. */
  delete(key: K): Promise<void>;
  /** Closes the source and lets go of every buffered value. */
  dispose(): Promise<void>;
}

const AsyncGroupsClass = variant(BaseGroups, 'AsyncGroups', ASYNC_DISPOSE);

/**
 * Routes each item to the lazy async column of its key, which is a property of the item.
 *
 * @param options With `replay: false`, call `get(key)` or `keys()` before you read any column.
 * @returns The groups. Dispose them to close the source.
 * @throws A read throws `RowShapeError` for an item that is `null` or `undefined`.
 * @example
 * const pets = splitByAsync([{ kind: 'cat', age: 3 }, { kind: 'dog', age: 5 }], 'kind');
 * console.log(await pets.get('dog').toArray()); // => [ { kind: 'dog', age: 5 } ]
 */
export function splitByAsync<T, P extends keyof T>(
  source: AsyncSource<T>,
  key: P,
  options?: AsyncBufferOptions,
): AsyncGroups<T, T[P], P>;
/**
 * Routes by what `key` returns. It runs once per item, as that is pulled, and is not awaited.
 *
 * @param options With `replay: false`, call `get(key)` or `keys()` before you read any column.
 * @returns The groups. Dispose them to close the source.
 * @throws A read throws `TypeError` if `key` gives a promise.
 */
export function splitByAsync<T, K>(
  source: AsyncSource<T>,
  key: (item: T, index: number) => K,
  options?: AsyncBufferOptions,
): AsyncGroups<T, K>;
export function splitByAsync(source: AsyncSource<unknown>, key: unknown, given?: unknown): unknown {
  const columns = splitAsync(source, given, (settings) => new GroupRouter(key, settings));
  return new AsyncGroupsClass(columns);
}

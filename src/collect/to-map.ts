import { badArgument, checkFunction, checkOptions } from '../internal/arguments.js';
import { isObject } from '../internal/values.js';
import { type BuiltIn, builtIn } from './collector.js';
import { DuplicateKeyError } from './duplicate-key-error.js';

/**
 * The options of `toMap`.
 *
 * @example
 * const options: ToMapOptions<string, number> = { merge: (old, next) => old + next };
 * console.log(collect('aba', toMap((c) => c, () => 1, options)).get('a')); // => 2
 */
export interface ToMapOptions<K, V, M extends Map<K, V> = Map<K, V>> {
  /** Decides the value of a repeated key. Without it, a repeat throws `DuplicateKeyError`. */
  merge?: ((old: V, next: V, key: K) => V) | undefined;
  /** Makes the map to fill, once per run. */
  into?: (() => M) | undefined;
}

/**
 * Builds a `Map`, in encounter order.
 *
 * @param options `merge` decides between the values of a repeated key, and `into` makes the map.
 * @throws Without `merge`, collecting throws `DuplicateKeyError` for a repeated key.
 * @example
 * const lengths = collect(['a', 'bb'], toMap((word) => word, (word) => word.length));
 * console.log(lengths); // => Map(2) { 'a' => 1, 'bb' => 2 }
 */
export function toMap<T, K, V, M extends Map<K, V> = Map<K, V>>(
  key: (item: T) => K,
  value: (item: T) => V,
  options?: ToMapOptions<K, V, M>,
): BuiltIn<T, Map<K, V>, M> {
  checkFunction('key', key);
  checkFunction('value', value);
  checkOptions(['merge', 'into'], options);
  const { merge = refuse, into = () => new Map() as M } = options ?? {};
  checkFunction('merge', merge);
  checkFunction('into', into);
  if ((into as unknown) === Map || into.prototype instanceof Map) {
    throw new TypeError(`into must be a function that makes a map. Pass () => new ${into.name}().`);
  }

  function put(map: Map<K, V>, k: K, v: V): Map<K, V> {
    map.set(k, map.has(k) ? merge(map.get(k) as V, v, k) : v);
    return map;
  }

  return builtIn({
    create() {
      const map = into();
      if (isObject(map) && 'set' in map && 'has' in map) return map;
      throw badArgument('What into makes', 'a Map', map);
    },
    add: (map, item) => put(map, key(item), value(item)),
    combine(left, right) {
      for (const [k, v] of right) put(left, k, v);
      return left;
    },
    finish: (map) => map as M,
  });
}

function refuse(old: unknown, next: unknown, key: unknown): never {
  throw new DuplicateKeyError(key, old, next);
}

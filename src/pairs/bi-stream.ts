import { mapping } from '../collect/adapters.js';
import { toArray } from '../collect/basic.js';
import { collect } from '../collect/collect.js';
import type { Collector } from '../collect/collector.js';
import { groupingBy } from '../collect/groups.js';
import { toMap, type ToMapOptions } from '../collect/to-map.js';
import { drop, filter, map, take } from '../cursor/helpers.js';
import type { Stage } from '../cursor/stage.js';
import { checkFunction, checkInteger, checkOptions } from '../internal/arguments.js';
import { defineMethod } from '../internal/functions.js';
import { withInput } from '../source/drain.js';
import { isMarker } from '../source/input.js';
import type { Source } from '../source/source.js';
import { BUFFER_OPTIONS, type BufferOptions } from '../split/options.js';
import type { Columns } from '../sync/types.js';
import { unzipLazy } from '../sync/unzip-lazy.js';
import { joined } from './join.js';
import { checkInput, entriesOf, flattened, itemsOf, iterable, zipped } from './passes.js';

type Picker = (item: unknown) => unknown;
type Entries<K, V> = Source<readonly [K, V]>;

const keyOf = <K>(pair: readonly [K, unknown]): K => pair[0];
const valueOf = <V>(pair: readonly [unknown, V]): V => pair[1];

/**
 * A lazy chain over pairs, whose callbacks take the key and the value as two arguments.
 * It can be iterated again if its source can. Stopping early closes the source.
 *
 * @example
 * const stock = BiStream.from([['pen', 2], ['ink', 0]]).filterValues((count) => count > 0);
 * console.log(stock.inverse().toMap()); // => Map(1) { 2 => 'pen' }
 */
export class BiStream<K, V> implements Iterable<[K, V]> {
  /** Starts a pass over the pairs. */
  readonly #start: () => Stage;

  private constructor(start: () => Stage) {
    this.#start = start;
  }

  /** A stream of `[key, value]` entries, such as a `Map`'s. */
  static from<K, V>(entries: Entries<K, V>): BiStream<K, V>;
  /** A stream with one pair for each item. */
  static from<T, K, V>(
    items: Source<T>,
    key: (item: T) => K,
    value: (item: T) => V,
  ): BiStream<K, V>;
  static from(source: Source<unknown>, key?: Picker, value?: Picker): unknown {
    if (key === undefined && value === undefined) {
      checkInput('entries', source);
      return new BiStream(() => BiStream.#startPassOver(source));
    }
    checkFunction('key', key);
    checkFunction('value', value);
    checkInput('items', source);
    return new BiStream(() => map(itemsOf(source), (item) => [key!(item), value!(item)]));
  }

  /** Pairs keys with values. It ends with the shorter, and closes the other. */
  static zip<K, V>(keys: Source<K>, values: Source<V>): BiStream<K, V> {
    checkInput('keys', keys);
    checkInput('values', values);
    return new BiStream(() => zipped(keys, values));
  }

  /** The entries of each source in turn. A source is opened when its turn comes. */
  static concat<K, V>(...entries: Entries<K, V>[]): BiStream<K, V> {
    entries.forEach((part, i) => checkInput(`entries[${i}]`, part));
    return new BiStream(() => flattened(itemsOf(entries), BiStream.#startPassOver));
  }

  [Symbol.iterator](): Iterator<[K, V]> {
    return iterable<[K, V]>(this.#start)[Symbol.iterator]();
  }

  /** Replaces each key. */
  mapKeys<L>(fn: (key: K, value: V) => L): BiStream<L, V> {
    checkFunction('fn', fn);
    return new BiStream(this.#mapped((k, v) => [fn(k, v), v]));
  }

  /** Keeps the pairs whose key passes. */
  filterKeys<L extends K>(test: (key: K) => key is L): BiStream<L, V>;
  filterKeys(test: (key: K) => unknown): BiStream<K, V>;
  filterKeys(test: (key: K) => unknown): BiStream<K, V> {
    checkFunction('test', test);
    return this.filter((k) => test(k));
  }

  /** Replaces each pair with one pair per new key. */
  flatMapKeys<L>(fn: (key: K, value: V) => Source<L>): BiStream<L, V> {
    checkFunction('fn', fn);
    return this.#expand((k, v) => map(itemsOf(returned(fn(k, v))), (key) => [key, v]));
  }

  /** Replaces each value. The callback takes the value first. */
  mapValues<W>(fn: (value: V, key: K) => W): BiStream<K, W> {
    checkFunction('fn', fn);
    return new BiStream(this.#mapped((k, v) => [k, fn(v, k)]));
  }

  /** Keeps the pairs whose value passes. */
  filterValues<W extends V>(test: (value: V) => value is W): BiStream<K, W>;
  filterValues(test: (value: V) => unknown): BiStream<K, V>;
  filterValues(test: (value: V) => unknown): BiStream<K, V> {
    checkFunction('test', test);
    return this.filter((_, v) => test(v));
  }

  /** Replaces each pair with one pair per new value. The callback takes the value first. */
  flatMapValues<W>(fn: (value: V, key: K) => Source<W>): BiStream<K, W> {
    checkFunction('fn', fn);
    return this.#expand((k, v) => map(itemsOf(returned(fn(v, k))), (value) => [k, value]));
  }

  /** Keeps the pairs that pass. */
  filter(test: (key: K, value: V) => unknown): BiStream<K, V> {
    checkFunction('test', test);
    return new BiStream(() => filter(this.#start(), spread(test)));
  }

  /** Replaces each pair with any number of entries. */
  flatMap<L, W>(fn: (key: K, value: V) => Entries<L, W>): BiStream<L, W> {
    checkFunction('fn', fn);
    return this.#expand((k, v) => BiStream.#startPassOver(returned(fn(k, v))));
  }

  /** Swaps keys and values. */
  inverse(): BiStream<V, K> {
    return new BiStream(this.#mapped((k, v) => [v, k]));
  }

  /** The first `n` pairs. It never pulls one more. */
  take(n: number): BiStream<K, V> {
    checkInteger('n', n, 0);
    return new BiStream(() => take(this.#start(), n));
  }

  /** All but the first `n` pairs. */
  drop(n: number): BiStream<K, V> {
    checkInteger('n', n, 0);
    return new BiStream(() => drop(this.#start(), n));
  }

  /**
   * An inner join on keys that are equal as in a `Map`: one pair for every match, in this stream's
   * order. Each pass reads all of `other` into memory when it meets its first pair.
   */
  join<W>(other: Entries<K, W>): BiStream<K, [V, W]> {
    return new BiStream(joined(this.#start, checkInput('other', other)));
  }

  /** The keys, lazily. */
  keys(): Iterable<K> {
    return this.map((k) => k);
  }

  /** The values, lazily. */
  values(): Iterable<V> {
    return this.map((_, v) => v);
  }

  /** One item for each pair, lazily. */
  map<T>(fn: (key: K, value: V) => T): Iterable<T> {
    checkFunction('fn', fn);
    return iterable(this.#mapped(fn));
  }

  /** Whether any pair passes. It stops at the first that does. */
  some(test: (key: K, value: V) => unknown): boolean {
    checkFunction('test', test);
    let found = false;
    withInput(this, 'BiStream', (input) => {
      for (let pair; !found && !isMarker((pair = input.pull()));) found = Boolean(test(...pair));
      input.close();
    });
    return found;
  }

  /** Whether every pair passes. It stops at the first that does not. */
  every(test: (key: K, value: V) => unknown): boolean {
    checkFunction('test', test);
    return !this.some((k, v) => !test(k, v));
  }

  /** Calls `fn` for each pair. */
  forEach(fn: (key: K, value: V) => void): void {
    checkFunction('fn', fn);
    this.some((k, v) => void fn(k, v));
  }

  /** Builds a `Map`. Without `merge`, a repeated key throws `DuplicateKeyError`. */
  toMap<M extends Map<K, V> = Map<K, V>>(options?: ToMapOptions<K, V, M>): M {
    return this.collect(toMap<[K, V], K, V, M>(keyOf, valueOf, options));
  }

  /** A `Map` from each key to its values, gathered by `downstream` (by default into an array). */
  groupByKey(): Map<K, V[]>;
  groupByKey<A, R>(downstream: Collector<V, A, R>): Map<K, R>;
  groupByKey<A, R>(downstream = toArray() as unknown as Collector<V, A, R>): Map<K, R> {
    return this.collect(groupingBy<[K, V], K, A, R>(keyOf, mapping(valueOf<V>, downstream)));
  }

  /** Folds the `[key, value]` entries with a collector. */
  collect<A, R>(collector: Collector<[K, V], A, R>): R {
    return collect(this, collector);
  }

  /** Starts one pass, and splits it into a lazy column of keys and one of values. */
  unzip(options?: BufferOptions): Columns<[K, V]> {
    checkOptions(BUFFER_OPTIONS, options);
    return unzipLazy<[K, V]>(this, { ...options, width: 2 });
  }

  /** Reads another stream directly. That takes far less stack when many streams are nested. */
  static #startPassOver(this: void, source: Source<unknown>): Stage {
    return typeof source === 'object' && #start in source ? source.#start() : entriesOf(source);
  }

  #mapped(fn: (key: K, value: V) => unknown): () => Stage {
    return () => map(this.#start(), spread(fn));
  }

  #expand<L, W>(fn: (key: K, value: V) => Stage): BiStream<L, W> {
    return new BiStream(() => flattened(this.#start(), spread(fn)));
  }
}

function spread<K, V, R>(fn: (key: K, value: V) => R): (pair: unknown) => R {
  return (pair) => fn((pair as [K, V])[0], (pair as [K, V])[1]);
}

function returned<T>(source: Source<T>): Source<T> {
  return checkInput('What fn returns', source);
}

// Vue wraps an object with no tag of its own in a proxy, which has none of its private fields.
defineMethod(BiStream.prototype, Symbol.toStringTag, 'BiStream');

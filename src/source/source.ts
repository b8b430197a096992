import { badArgument } from '../internal/arguments.js';
import { isObject } from '../internal/values.js';

/**
 * Where items come from: an iterable, or a bare iterator.
 *
 * @example
 * const letters: Source<string> = new Set('ab');
 * console.log(memoize(letters).toArray()); // => [ 'a', 'b' ]
 */
export type Source<T> = Iterable<T> | Iterator<T>;

/** The members by which a source of any kind is recognised. */
export type Candidate =
  Partial<Iterable<unknown> & AsyncIterable<unknown> & { next: unknown }> | null | undefined;

/** Checks a source without opening it. `twin` is the function to use for an async one. */
export function checkSource(source: unknown, twin: string, name = 'source'): void {
  const candidate = source as Candidate;
  if (typeof candidate?.[Symbol.iterator] === 'function') return;
  if (candidate?.[Symbol.asyncIterator]) throw asyncError(name, twin);
  if (!isObject(source) || !('next' in source)) throw notASource(name, source);
}

/**
 * A column's `[Symbol.iterator]` or `[Symbol.asyncIterator]` function has the column's `values`
 * method under this key, and the library opens a column with that. The iterator function is for
 * loops, which cannot repeat a read, so after a cap error their pass stops counting towards the cap.
 * A zip or a split may repeat the read, so its pass must go on counting. The key is registered, so
 * that the ESM and CommonJS builds agree on it.
 */
export const VALUES_METHOD = /* @__PURE__ */ Symbol.for('tuple-enumerable.values');

/** Calls the source's iterator method under `key`. A source that has none is its own iterator. */
export function iteratorOf(source: unknown, key: symbol): unknown {
  const open = (source as Record<symbol, unknown> | undefined)?.[key];
  if (typeof open !== 'function') return source;
  return ((open as { [VALUES_METHOD]?: () => unknown })[VALUES_METHOD] ?? open).call(source);
}

/** The `next` of an iterator. Like the language, we look it up once. */
export function nextOf(iterator: unknown, name: string): () => unknown {
  const next = (iterator as Candidate)?.next;
  if (typeof next === 'function') return next as () => unknown;
  throw notASource(name, iterator);
}

function notASource(name: string, value: unknown): Error {
  const error = badArgument(name, 'an iterable or an iterator', value);
  if (typeof value === 'function') error.message += ' If it makes one, call it.';
  return error;
}

export function resultError(result: unknown): Error {
  return badArgument('An iterator result', 'an object', result);
}

/** Whether indexing gives what iterating would. It saves a call and a result object per item. */
export function isPlainArray<T>(source: Source<T>): source is T[] {
  return Array.isArray(source) && source[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

export function asyncError(name: string, twin: string): TypeError {
  return new TypeError(`${name} is async. Use ${twin}.`);
}

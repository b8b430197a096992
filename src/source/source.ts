import { badArgument, isObject } from '../arguments.js';
import { canRepeat } from './repeat.js';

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

/** The `next` of an iterator. Like the language, we look it up once. */
export function nextOf(iterator: unknown, name: string): () => unknown {
  const next = (iterator as Candidate)?.next;
  if (typeof next === 'function') return next as () => unknown;
  throw notASource(name, iterator);
}

function notASource(name: string, value: unknown): Error {
  const error = badArgument(name, 'an iterable or an iterator', value);
  if (typeof value === 'function') error.message += ' If it makes one, call it.';
  if (value instanceof Promise) error.message += ' Await it first.';
  return error;
}

export function resultError(result: unknown): Error {
  return badArgument('An iterator result', 'an object', result);
}

/** Whether indexing gives what iterating would. It saves a call and a result object per item. */
export function isPlainArray<T>(source: Source<T>): source is T[] {
  return Array.isArray(source) && source[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

function asyncError(name: string, twin: string): TypeError {
  return new TypeError(`${name} is async. Use ${twin}.`);
}

/** The `next` of every generator. V8 calls a function much faster if it knows which one it is. */
const RESUME = /* @__PURE__ */ nextOf(/* @__PURE__ */ (function* () {})(), 'generator');

/**
 * An opened source. It is closed at most once, and not touched after it has ended or failed.
 * If it is still `open` after a pull has thrown, that was a cap error and the pull can be repeated.
 */
export class SyncInput<T> {
  private isOpen = true;
  /** Either the array or the other two. They are dropped at the end, as they may hold a lot. */
  private array: readonly T[] | undefined;
  private iterator: Iterator<T> | undefined;
  private next: (() => unknown) | undefined;
  private index = 0;
  private readonly twin: string;
  private capError: unknown;

  constructor(source: Source<T>, twin: string) {
    this.twin = twin;
    if (isPlainArray(source)) {
      this.array = source;
      return;
    }
    checkSource(source, twin);
    const iterator = (source as Partial<Iterable<T>>)[Symbol.iterator]?.() ?? source;
    this.next = nextOf(iterator, 'source');
    this.iterator = iterator as Iterator<T>;
  }

  /** Compared with `true`, so that V8 knows the type and a caller's test is one instruction. */
  get open(): boolean {
    return this.isOpen === true;
  }

  /** The next item, if the source is still `open` afterwards. */
  pull(): T {
    const array = this.array;
    try {
      if (array === undefined) {
        const { next, iterator } = this;
        const step = next === RESUME ? RESUME.call(iterator) : next!.call(iterator);
        const result = step as IteratorResult<T>;
        // Nearly every result has `done: false`, which spares the other checks.
        const done: unknown = result?.done;
        if (done === false || !this.isEnd(result, done)) return result.value as T;
      } else if (this.index < array.length) {
        return array[this.index++];
      }
    } catch (error) {
      this.threw(error);
      throw error;
    }
    return this.drop() as T;
  }

  /** Whether this is the cap error of a pull that can be repeated. */
  refusedWith(error: unknown): boolean {
    return this.open && error !== undefined && error === this.capError;
  }

  close(): void {
    const iterator = this.iterator;
    this.drop();
    iterator?.return?.();
  }

  /** Closes because of another error. */
  abandon(): void {
    quietly(() => this.close());
  }

  private isEnd(result: unknown, done: unknown): boolean {
    if (!isObject(result)) throw resultError(result);
    // A bare async iterator shows only here; unchecked, it would give undefined for ever.
    if (done === undefined && 'then' in result) throw asyncError('source', this.twin);
    return Boolean(done);
  }

  private threw(error: unknown): void {
    if (canRepeat(this.iterator, error)) this.capError = error;
    else this.drop();
  }

  private drop(): undefined {
    this.isOpen = false;
    this.array = this.iterator = this.next = undefined;
  }
}

/** Runs a clean-up after an error. As in `for...of`, that first error is the one to report. */
export function quietly(cleanUp: () => void): void {
  try {
    cleanUp();
  } catch {
    // The caller throws the first error.
  }
}

/** Closes the sources of a list and empties it, the last first. Then throws the first error. */
export function closeAll(inputs: SyncInput<unknown>[]): void {
  try {
    while (inputs.length > 0) inputs.pop()!.close();
  } finally {
    abandonAll(inputs);
  }
}

export function abandonAll(inputs: SyncInput<unknown>[]): void {
  while (inputs.length > 0) inputs.pop()!.abandon();
}

import { isObject } from '../internal/values.js';
import { type Closable, END, type Input } from './input.js';
import { type Retry, retryFor } from './retry.js';
import {
  asyncError,
  checkSource,
  isPlainArray,
  iteratorOf,
  nextOf,
  resultError,
  type Source,
} from './source.js';
import { nested, runAll } from './stack.js';

/** The `next` of every generator. V8 calls a function much faster if it knows which one it is. */
const RESUME = /* @__PURE__ */ nextOf(/* @__PURE__ */ (function* () {})(), 'generator');

/** An opened sync source. It is closed at most once, and not touched after it ends or fails. */
export class SyncInput<T = unknown> implements Input {
  private finished = false;
  /** Either the array or the other two are set. All are dropped at the end: they may hold a lot. */
  private array: readonly T[] | undefined = undefined;
  iterator: Iterator<T> | undefined = undefined;
  private next: (() => unknown) | undefined = undefined;
  private index = 0;
  /** Whether opening the source made the iterator, so that nobody else can read it. */
  private readonly ownsIterator: boolean = false;
  /** The last cap error that the iterator has thrown. */
  private retry: Retry | undefined = undefined;
  private readonly twin: string;

  /** `twin` is the function to name if the source is async. */
  constructor(source: Source<T>, twin: string) {
    this.twin = twin;
    if (isPlainArray(source)) {
      this.array = source;
      return;
    }
    checkSource(source, twin);
    const iterator = iteratorOf(source, Symbol.iterator);
    this.ownsIterator = iterator !== source;
    this.next = nextOf(iterator, 'source');
    this.iterator = iterator as Iterator<T>;
  }

  /** Compared with `false`, so that V8 knows the type and a caller's test is one instruction. */
  get active(): boolean {
    return this.finished === false;
  }

  /** The length of the source, if it is read as an array and so has nothing to close. */
  get arrayLength(): number | undefined {
    return this.array?.length;
  }

  /** Call it only while `active`. */
  pull(): T | typeof END {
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
      throw this.pullFailed(error);
    }
    return this.drop();
  }

  close(): void {
    const iterator = this.iterator;
    if (iterator === undefined) return void this.drop();
    nested(() => {
      if (!this.active) return;
      this.drop();
      iterator.return?.();
    });
  }

  discard(): void {
    if (this.retry === undefined) this.close();
    else if (this.ownsIterator) this.retry.pass!.discard?.();
  }

  private isEnd(result: unknown, done: unknown): boolean {
    if (!isObject(result)) throw resultError(result);
    // A bare async iterator shows only here; unchecked, it would give undefined for ever.
    if (done === undefined && 'then' in result) throw asyncError('source', this.twin);
    return Boolean(done);
  }

  private pullFailed(error: unknown): unknown {
    const retry = (this.retry = retryFor(error, this.iterator));
    if (!retry) this.drop();
    return retry ?? error;
  }

  private drop(): typeof END {
    this.finished = true;
    this.array = this.iterator = this.next = undefined;
    return END;
  }
}

/** Closes every input, the last first. Then throws the first error, if there was one. */
export function closeAll(inputs: readonly Closable[]): void {
  const closings = inputs.map((input) => () => void input.close());
  nested(() => runAll(closings.pop(), closings));
}

/** Closes inputs after an error. As in `for...of`, that first error is the one to report. */
export function abandon(inputs: readonly Closable[]): void {
  try {
    closeAll(inputs);
  } catch {
    // The caller throws the first error.
  }
}

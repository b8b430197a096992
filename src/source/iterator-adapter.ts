import { ignore } from '../internal/functions.js';
import { isObject, isThenable } from '../internal/values.js';
import { type Adapter, valueOf } from './adapter.js';
import { BoxedError } from './input.js';
import { retryFor } from './retry.js';
import { nextOf } from './source.js';

/** An async iterator. */
export class IteratorAdapter implements Adapter {
  iterator: AsyncIterator<unknown> | undefined;
  private readonly step: () => unknown;

  constructor(iterator: unknown, name: string) {
    this.step = nextOf(iterator, name);
    this.iterator = iterator as AsyncIterator<unknown>;
  }

  next(): unknown {
    try {
      return this.step.call(this.iterator);
    } catch (error) {
      if (!retryFor(error, this.iterator)) this.ended();
      throw error;
    }
  }

  close(reason?: unknown): unknown {
    const iterator = this.iterator;
    this.iterator = undefined;
    if (reason === undefined) return iterator?.return?.();
    if (!(reason instanceof BoxedError && isCursor(iterator)))
      return iterator?.return?.(valueOf(reason));
    // That is how a cursor hears of an abort. It throws the reason back.
    return new Promise((resolve) => resolve(iterator!.throw!(reason.error))).catch(ignore);
  }

  /** The end is reported a turn later, and a `close` in between must not reach the iterator. */
  protected ended(): IteratorResult<unknown> {
    this.iterator = undefined;
    return { value: undefined, done: true };
  }
}

/**
 * A sync iterator, whose items are awaited as in `for await`. It also serves a bare iterator,
 * which shows that it is async only by returning promises.
 */
export class AwaitingAdapter extends IteratorAdapter {
  override next(): unknown {
    const result = super.next() as IteratorResult<unknown>;
    if (!isObject(result) || isThenable(result)) return result;
    const end = result.done && this.ended();
    const value: unknown = result.value;
    if (!end) return isThenable(value) ? this.awaitItem(value) : { value, done: false };
    return isThenable(value) ? Promise.resolve(value).then(() => end) : end;
  }

  /** The value that it ends with is awaited too. */
  override close(reason?: unknown): unknown {
    const result = super.close(reason);
    return isObject(result) && !isThenable(result) ? (result as { value: unknown }).value : result;
  }

  private async awaitItem(item: PromiseLike<unknown>): Promise<IteratorResult<unknown>> {
    try {
      return { value: await item, done: false };
    } catch (error) {
      await new Promise((resolve) => resolve(this.close())).catch(ignore);
      throw error;
    }
  }
}

/** Whether an iterator is a cursor of this library, from its ESM or its CommonJS build. */
function isCursor(iterator: object | undefined): boolean {
  return ['[object Cursor]', '[object AsyncCursor]'].includes({}.toString.call(iterator));
}

// The async helpers that give another cursor, except for flatMap.

import { makeHelpers, ResultUse } from '../../cursor/helper-rules.js';
import { type Callback } from '../../internal/arguments.js';
import { isThenable } from '../../internal/values.js';
import { receiverOf } from '../../source/async-input.js';
import type { Closing } from '../../source/input.js';
import { nestedAsync } from '../../source/stack.js';
import { NOT_BULK, type ReadQueue } from './read-queue.js';
import { AsyncStage } from './stage.js';
import { Upstream } from './upstream.js';

/** A stage that is built on one cursor, its upstream. */
export abstract class AsyncHelperStage extends AsyncStage {
  /** `undefined` once the upstream has ended by itself, since it is then not closed. */
  protected upstream: Upstream | undefined;
  /** The number of items that `call` has been given. */
  protected index = 0;

  constructor(queue: ReadQueue) {
    super(queue.origins);
    this.depth = queue.depth + 1;
    const receiver = receiverOf({
      item: (item) => this.goesOn() && this.receive(item),
      end: () => {
        this.upstream = undefined;
        this.stop();
      },
      fail: (error) => this.passOn(error),
    });
    this.upstream = new Upstream(queue, receiver);
  }

  /** Goes on with the step, now that the upstream has given an item or a chunk. */
  protected abstract receive(item: unknown): void;

  /** Goes on with the step, with the awaited result of `call`. */
  protected use?(result: unknown, item: unknown): void;

  /** Calls the user's function with an item. Its result goes to `use`, and its error to `fail`. */
  protected call(fn: Callback, item: unknown): void {
    let result;
    try {
      result = fn(item, this.index++);
      if (isThenable(result)) return this.await(result, item);
    } catch (error) {
      return this.fail(error);
    }
    this.use!(result, item);
  }

  protected closeInputs(reason?: unknown): Closing {
    const { upstream } = this;
    return upstream && (nestedAsync(() => upstream.close(reason)) as Promise<void>);
  }

  private await(promise: PromiseLike<unknown>, item: unknown): void {
    Promise.resolve(promise).then(
      (result) => this.use!(result, item),
      (error) => this.fail(error),
    );
    if (this.goesOn()) this.watchOrigins();
  }
}

class PerItem extends AsyncHelperStage {
  constructor(
    queue: ReadQueue,
    private readonly fn: Callback,
    private readonly resultUse: ResultUse,
    private readonly limit = Infinity,
  ) {
    super(queue);
  }

  protected compute(): void {
    if (this.index === this.limit) this.stop();
    else this.upstream!.pull(NOT_BULK);
  }

  protected receive(item: unknown): void {
    this.call(this.fn, item);
  }

  protected override use(result: unknown, item: unknown): void {
    if (this.resultUse === ResultUse.Replace) this.emit(result);
    else if (result) this.emit(item);
    else if (this.resultUse === ResultUse.KeepOrEnd) this.stop();
    else this.skip();
  }
}

class Chunks extends AsyncHelperStage {
  constructor(
    queue: ReadQueue,
    private readonly size: number,
  ) {
    super(queue);
  }

  protected compute(): void {
    this.upstream!.pull(this.size);
  }

  protected receive(chunk: unknown): void {
    this.emit(chunk);
  }
}

export const { map, filter, takeWhile, drop, take, chunks } = makeHelpers<ReadQueue, AsyncStage>(
  PerItem,
  Chunks,
);

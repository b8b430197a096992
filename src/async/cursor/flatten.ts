import { checkInnerSource, INNER_SOURCE } from '../../cursor/helper-rules.js';
import { type Callback, checkFunction } from '../../internal/arguments.js';
import { ignore } from '../../internal/functions.js';
import { AsyncInput, NOBODY, openAdapter, receiverOf } from '../../source/async-input.js';
import type { Closing } from '../../source/input.js';
import { Retry } from '../../source/retry.js';
import { AsyncHelperStage } from './helpers.js';
import { NOT_BULK, type ReadQueue } from './read-queue.js';
import type { AsyncStage } from './stage.js';

export function flatMap(queue: ReadQueue, fn: Callback): AsyncStage {
  return new AsyncFlatten(queue, checkFunction('fn', fn));
}

/** Opens an inner source for each item when its turn comes, and gives the items of that source. */
class AsyncFlatten extends AsyncHelperStage {
  private inner: AsyncInput | undefined = undefined;
  /** Stops disposal from closing `inner`. For an array it is set only if that saves time. */
  private cancelClose: (() => void) | undefined = undefined;

  /**
   * The receiver of `inner`, but only during a pull. The origins reference `inner`, and must not
   * keep the cells behind a dropped `flatMap` alive.
   */
  private readonly fromInner = receiverOf({
    item: (item) => {
      this.inner!.receiver = NOBODY;
      this.emit(item);
    },
    end: () => {
      this.cancelClose?.();
      this.inner = undefined;
      this.skip();
    },
    fail: (error) => {
      this.inner!.receiver = NOBODY;
      if (error instanceof Retry) this.passOn(error);
      else this.fail(error);
    },
  });

  constructor(
    queue: ReadQueue,
    private readonly fn: Callback,
  ) {
    super(queue);
  }

  protected compute(): void {
    const { inner } = this;
    if (inner === undefined) return this.upstream!.pull(NOT_BULK);
    this.watchOrigins();
    inner.receiver = this.fromInner;
    inner.pull();
  }

  protected receive(item: unknown): void {
    this.call(this.fn, item);
  }

  protected override use(source: unknown): void {
    let inner;
    try {
      checkInnerSource(source);
      inner = new AsyncInput(openAdapter(source, INNER_SOURCE), NOBODY);
    } catch (error) {
      return this.fail(error);
    }
    // The cursor may have stopped while the callback ran. Nobody else could close this source.
    if (!this.goesOn()) return void inner.abandon();
    this.inner = inner;
    if (!Array.isArray(source) || this.origins.areWorthWatchingFor(source.length))
      this.cancelClose = this.origins.closeOnDisposal(inner.close.bind(inner));
    this.skip();
  }

  /** Closes the inner source first, and waits. Its clean-up may need what the upstream has open. */
  protected override closeInputs(reason?: unknown): Closing {
    this.cancelClose?.();
    const closeUpstream = async (): Promise<void> => super.closeInputs(reason);
    if (this.inner === undefined) return super.closeInputs(reason);
    return this.inner.close(reason).then(closeUpstream, async (error: unknown) => {
      await closeUpstream().catch(ignore);
      throw error;
    });
  }
}

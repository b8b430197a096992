import { ignore } from '../../internal/functions.js';
import { isThenable } from '../../internal/values.js';
import type { Adapter } from '../../source/adapter.js';
import type { CleanUps } from './clean-ups.js';

/**
 * A broadcast's source. It is opened after its split is made, and may arrive through a promise. It
 * may share a connection with earlier sources, so its first pull waits for their `CleanUps`.
 */
export class LateAdapter implements Adapter {
  /**
   * `close` is called at once, even during `next`. It then counts the clean-up as running, so that
   * a newer source waits for it.
   */
  readonly closesInNext = true;
  private adapter: Adapter | undefined = undefined;
  private isClosed = false;
  /** Whether a pull is now inside the source's `next`. */
  private isInNext = false;
  private resolveOpened: (opening: Promise<void>) => void = ignore;
  /** Resolves once `adapter` is set, and rejects if the source cannot be opened. */
  private readonly opened = new Promise<void>((resolve) => (this.resolveOpened = resolve));

  constructor(private readonly cleanUps: CleanUps) {}

  get iterator(): object | undefined {
    return this.adapter?.iterator;
  }

  /** Calls `open` at once. What it throws or rejects with is the outcome of the first pull. */
  start(open: () => unknown, adapt: (source: unknown) => Adapter): void {
    const opening = async (): Promise<void> => {
      const given = open();
      // Some queries are both a promise and a source. Awaiting one would run it to its end.
      const isPromise = isThenable(given) && !(Symbol.asyncIterator in given);
      this.adapter = adapt(isPromise ? await given : given);
    };
    this.resolveOpened(opening());
    this.opened.catch(ignore);
  }

  next(): unknown {
    if (this.adapter !== undefined && this.cleanUps.isEmpty) return this.nextNow();
    return this.nextWhenReady();
  }

  close(reason: unknown, stalled: boolean): Promise<void> {
    this.isClosed = true;
    this.cleanUps.endWait();
    return this.cleanUps.run(() => {
      if (this.adapter !== undefined && !this.isInNext) return this.adapter.close(reason, stalled);
      // The source has yet to arrive, or to return from its `next`. No error of it is reported.
      return this.opened.then(() => this.adapter!.close(reason, stalled)).catch(ignore);
    });
  }

  private async nextWhenReady(): Promise<unknown> {
    await this.opened;
    if (!this.isClosed) await this.cleanUps.wait();
    if (!this.isClosed) return this.nextNow();
  }

  private nextNow(): unknown {
    this.isInNext = true;
    try {
      return this.adapter!.next();
    } finally {
      this.isInNext = false;
    }
  }
}

import { ignore, isThenable } from '../arguments.js';
import type { Adapter } from './adapter.js';

/** A source that is opened after its split is made, and that may arrive through a promise. */
export class LateAdapter implements Adapter {
  private adapter: Adapter | undefined = undefined;
  private isClosed = false;
  private resolveOpened: (opening: Promise<void>) => void = ignore;
  /** Resolves once `adapter` is set, and rejects if the source cannot be opened. */
  private readonly opened = new Promise<void>((resolve) => (this.resolveOpened = resolve));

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
    if (this.adapter !== undefined) return this.adapter.next();
    return this.opened.then(() => this.isClosed || this.adapter!.next());
  }

  close(reason: unknown, stalled: boolean): unknown {
    this.isClosed = true;
    if (this.adapter !== undefined) return this.adapter.close(reason, stalled);
    // Nobody waits for this, since the source may never arrive.
    this.opened.then(() => this.adapter!.close(reason, false)).catch(ignore);
  }
}

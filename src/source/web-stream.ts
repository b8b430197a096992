import { Adapter } from './adapter.js';
import { IteratorAdapter } from './iterator-adapter.js';
import { withTimeout } from './timeout.js';

export interface WebReadable extends Partial<AsyncIterable<unknown>> {
  readonly locked: boolean;
  cancel(reason: unknown): Promise<void>;
  getReader(): {
    read(): Promise<IteratorResult<unknown>>;
    cancel(reason: unknown): Promise<void>;
    releaseLock(): void;
  };
}

export function openWebStream(stream: WebReadable, name: string): Adapter {
  return hasOwnIterator(stream) ? new OwnIteratorAdapter(stream, name) : new ReaderAdapter(stream);
}

/** Whether a subclass or a library has put an iterator in front of the standard one. */
function hasOwnIterator(stream: object | null): boolean {
  if (stream === null || Object.hasOwn(stream, 'getReader')) return false;
  if (Object.hasOwn(stream, Symbol.asyncIterator)) return true;
  return hasOwnIterator(Object.getPrototypeOf(stream) as object | null);
}

/** Like the standard iterator, except that closing does not wait behind a stalled read. */
class ReaderAdapter extends Adapter {
  private readonly reader: ReturnType<WebReadable['getReader']>;

  constructor(stream: WebReadable) {
    super();
    this.reader = stream.getReader();
  }

  async next(): Promise<IteratorResult<unknown>> {
    let result: IteratorResult<unknown> | undefined;
    try {
      return (result = await this.reader.read());
    } finally {
      if (result?.done !== false) this.reader.releaseLock();
    }
  }

  close(reason: unknown): Promise<unknown> {
    const cancelled = this.reader.cancel(reason);
    this.reader.releaseLock();
    return withTimeout(cancelled);
  }
}

/** Such an iterator is often a generator, which cleans nothing up unless it has been started. */
class OwnIteratorAdapter extends Adapter {
  private readonly stream: WebReadable;
  private readonly own: IteratorAdapter;
  private started = false;

  constructor(stream: WebReadable, name: string) {
    super();
    this.stream = stream;
    this.own = new IteratorAdapter(stream[Symbol.asyncIterator]!(), name);
  }

  next(): unknown {
    this.started = true;
    return this.own.next();
  }

  close(reason: unknown): Promise<unknown> {
    const close = async (): Promise<void> => {
      await this.own.close();
      if (!this.started && !this.stream.locked) await this.stream.cancel(reason);
    };
    return withTimeout(close());
  }
}

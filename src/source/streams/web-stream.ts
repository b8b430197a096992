import { type Adapter, valueOf } from '../adapter.js';
import { IteratorAdapter } from '../iterator-adapter.js';
import { withTimeout } from '../stream-close.js';
import { isCutShort } from './cut-short.js';
import { hasOwnIterator } from './own-iterator.js';

export interface WebReadable extends Partial<AsyncIterable<unknown>> {
  readonly locked: boolean;
  cancel(reason: unknown): Promise<void>;
  getReader(): {
    readonly closed: Promise<unknown>;
    read(): Promise<IteratorResult<unknown>>;
    cancel(reason: unknown): Promise<void>;
    releaseLock(): void;
  };
}

export function openWebStream(stream: WebReadable, name: string): Adapter {
  if (hasOwnIterator(stream, 'getReader')) return new OwnIteratorAdapter(stream, name);
  return new ReaderAdapter(stream);
}

/** Like the standard iterator, except that closing does not wait behind a stalled read. */
class ReaderAdapter implements Adapter {
  private readonly reader: ReturnType<WebReadable['getReader']>;

  constructor(private readonly stream: WebReadable) {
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
    const cancelled = this.reader.cancel(valueOf(reason));
    this.reader.releaseLock();
    return waitForCancel(this.stream, cancelled);
  }
}

/** Such an iterator is often a generator, which cleans nothing up unless it has been started. */
class OwnIteratorAdapter extends IteratorAdapter {
  private started = false;

  constructor(
    private readonly stream: WebReadable,
    name: string,
  ) {
    super(stream[Symbol.asyncIterator]!(), name);
  }

  override next(): unknown {
    this.started = true;
    return super.next();
  }

  override close(reason?: unknown): Promise<unknown> {
    const close = async (): Promise<void> => {
      await super.close(reason);
      if (!this.started && !this.stream.locked) await this.stream.cancel(valueOf(reason));
    };
    return waitForCancel(this.stream, close());
  }
}

/**
 * Waits for a stream to be cancelled. If the stream had failed before, cancelling rejects with that
 * old error, which is not reported.
 */
async function waitForCancel(stream: WebReadable, closing: Promise<unknown>): Promise<void> {
  try {
    await withTimeout(closing);
  } catch (error) {
    if (!isCutShort(error) && !(await hasFailedWith(stream, error))) throw error;
  }
}

async function hasFailedWith(stream: WebReadable, error: unknown): Promise<boolean> {
  if (stream.locked) return false;
  const reader = stream.getReader();
  const { closed } = reader;
  reader.releaseLock();
  return closed.then(
    () => false,
    (stored) => Object.is(stored, error),
  );
}

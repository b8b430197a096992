// Streams are recognised by their members, so that nothing here imports from Node.

declare function setTimeout(callback: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

interface NodeReadable extends AsyncIterable<unknown> {
  closed?: boolean;
  _readableState?: { reading?: boolean };
  on(event: string, listener: () => void): void;
  destroy(error?: undefined, callback?: (error?: unknown) => void): void;
}

interface WebReadable {
  getReader(): {
    read(): Promise<IteratorResult<unknown>>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** How long closing waits for a Node stream that is busy with a read-ahead of its own. */
const READ_AHEAD_GRACE_MS = 250;

/**
 * An iterator whose `return()` really releases a stream, or `undefined` if this is no stream.
 * A stream's own iterator can leave it open if it is unread, and hangs behind a stalled read.
 */
export function openStream(source: unknown): AsyncIterator<unknown> | undefined {
  const has = (key: PropertyKey): boolean =>
    typeof (source as Record<PropertyKey, unknown> | undefined)?.[key] === 'function';
  if (has('getReader')) return openWebStream(source as WebReadable);
  const isNodeStream = ['pipe', 'on', 'destroy', Symbol.asyncIterator].every(has);
  return isNodeStream ? openNodeStream(source as NodeReadable) : undefined;
}

function openWebStream(stream: WebReadable): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    async next() {
      let result: IteratorResult<unknown> | undefined;
      try {
        return (result = await reader.read());
      } finally {
        if (result?.done !== false) reader.releaseLock();
      }
    },
    async return() {
      const cancelled = reader.cancel();
      reader.releaseLock();
      await cancelled;
      return { value: undefined, done: true };
    },
  };
}

function openNodeStream(stream: NodeReadable): AsyncIterator<unknown> {
  const iterator = stream[Symbol.asyncIterator]();
  // The iterator listens only from its first read, which then reports an earlier error.
  // Until then, an error with no listener would end the process.
  stream.on('error', () => {});
  return {
    next: () => iterator.next(),
    async return() {
      await destroy(stream);
      return { value: undefined, done: true };
    },
  };
}

function destroy(stream: NodeReadable): Promise<void> {
  // A stream that has closed, or that has no `closed`, may never call back.
  if (stream.closed !== false) return Promise.resolve(stream.destroy());
  let timer: unknown;
  return new Promise<void>((resolve, reject) => {
    if (stream._readableState?.reading) timer = setTimeout(resolve, READ_AHEAD_GRACE_MS);
    stream.on('close', resolve);
    stream.destroy(undefined, (error) => (error ? reject(error) : resolve()));
  }).finally(() => clearTimeout(timer));
}

import { ignore } from '../arguments.js';
import { withTimeout } from './timeout.js';

type Listener = (value: unknown) => void;

/** The members in use here. Node's streams have them all, and look-alikes from npm have some. */
export interface NodeReadable extends AsyncIterable<unknown> {
  readonly closed?: boolean;
  readonly destroyed?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly readableLength?: number;
  readonly readableObjectMode?: boolean;
  /** Of an HTTP request that a server has received. */
  readonly method?: unknown;
  /** Of an HTTP response that a client has received. */
  readonly req?: { readonly destroyed?: boolean };
  on(event: string, listener: Listener): void;
  prependListener?(event: string, listener: Listener): void;
  removeListener(event: string, listener: Listener): void;
  listenerCount?(event: string): number;
  read?(size?: number): unknown;
  pause(): void;
  destroy(): void;
}

export function isServerRequest(stream: NodeReadable): boolean {
  return typeof stream.method === 'string' && 'httpVersion' in stream;
}

/** The codes by which a stream says no more than that it was closed before its end. */
const CUT_SHORT = [
  'ABORT_ERR',
  'ECONNRESET',
  'ERR_STREAM_DESTROYED',
  'ERR_STREAM_PREMATURE_CLOSE',
  'STREAM_DESTROYED',
];

/**
 * Closes a stream through `leave`, the `return` of its iterator, and waits for the clean-up.
 * `force` is for an iterator that cannot do the job, because it is unstarted or stalled.
 */
export function closeStream(
  stream: NodeReadable,
  leave: () => unknown,
  force: boolean,
): Promise<unknown> {
  // Then any error to come is an old one, and no failure to close.
  const wasDestroyed = stream.destroyed === true;
  // These listen until the stream has closed, even if nobody waits that long: an unheard error is fatal.
  const errors: unknown[] = [];
  const onError = (error: unknown): void => void errors.push(error);
  let resolveClosed: () => void;
  const closed = new Promise<void>((resolve) => (resolveClosed = resolve));
  const onClose = (): true => {
    stream.removeListener('close', onClose);
    stream.removeListener('error', onError);
    resolveClosed();
    return true;
  };
  stream.on('close', onClose);
  stream.on('error', onError);
  const close = async (): Promise<void> => {
    const left = new Promise((resolve) => resolve(leave()));
    left.catch(ignore);
    if (force && !stream.destroyed) destroy(stream);
    await left;
    // Node's iterator closes a client's response by way of its request.
    const isClosing = stream.destroyed || stream.req?.destroyed;
    if (isClosing && stream.closed !== undefined) await closed;
    else onClose();
  };
  const isOver = (): boolean => stream.closed === true && onClose();
  return withTimeout(close(), isOver)
    .catch(onError)
    .then(() => {
      const failures = errors.filter((error) => !wasDestroyed && !isCutShort(error));
      if (failures.length > 0) throw failures[0];
    });
}

function destroy(stream: NodeReadable): void {
  // As Node's iterator does: the socket is still needed for the response.
  if (isServerRequest(stream)) Reflect.set(stream, 'socket', null);
  stream.destroy();
}

function isCutShort(error: unknown): boolean {
  const { name, code } = Object(error) as { name?: unknown; code?: string };
  return name === 'AbortError' || CUT_SHORT.includes(code!);
}

import { defineMethod, ignore } from '../../internal/functions.js';
import { tryNextTick } from '../../internal/host.js';
import type { BoxedError } from '../input.js';
import { withTimeout } from '../stream-close.js';
import { isCutShort } from './cut-short.js';
import type { NodeReadable } from './node-readable.js';

/**
 * Closes a stream through `leave`, the `return` of its iterator, and waits for the clean-up.
 * `force` is for an iterator that cannot do the job, because it is unstarted or stalled. After an
 * `abort` the stream is destroyed with that reason, which its iterator could not pass on.
 */
export async function closeStream(
  stream: NodeReadable,
  leave: () => unknown,
  force: boolean,
  abort: BoxedError | undefined,
): Promise<void> {
  // Then any error to come is an old one, and no failure to close.
  const wasDestroyed = stream.destroyed === true || stream.destroying === true;
  const { errors, closed, stop } = watchClosing(stream);
  const close = async (): Promise<void> => {
    // This comes first, since `leave` may destroy the stream at once, without the reason.
    const aborted = abort && !wasDestroyed && destroyWith(stream, abort.error);
    const left = new Promise((resolve) => resolve(leave()));
    left.catch(ignore);
    if (force && !stream.destroyed) stream.destroy();
    await left;
    // A stream without `closed` tells of its clean-up only to whoever destroyed it.
    if (stream.closed === undefined) await aborted;
    // Node's iterator closes a client's response by way of its request.
    const isClosing = stream.destroyed || stream.destroying || stream.req?.destroyed;
    if (isClosing && stream.closed !== undefined && !(wasDestroyed && stream.closed)) return closed;
    // No event is sure to come, so there is nothing to wait for. An error may still be on its way.
    if (isClosing && stream.errored !== null) stream.on('error', ignore);
    stop();
  };
  await withTimeout(close()).catch((error) => errors.push(error));
  const failures = errors.filter((error) => !wasDestroyed && !isCutShort(error));
  if (failures.length > 0) throw failures[0];
}

/** Listens until a stream has closed, even if nobody waits that long: an unheard error is fatal. */
function watchClosing(stream: NodeReadable): {
  errors: unknown[];
  closed: Promise<void>;
  stop: () => void;
} {
  const errors: unknown[] = [];
  const onError = (error: unknown): void => void errors.push(error);
  let stop!: () => void;
  const closed = new Promise<void>((resolve) => {
    stop = () => {
      stream.removeListener('close', stop);
      stream.removeListener('error', onError);
      unhook();
      resolve();
    };
  });
  const unhook = afterCleanUp(stream, stop);
  stream.on('close', stop);
  stream.on('error', onError);
  return { errors, closed, stop };
}

/**
 * With `emitClose: false` no event says that the clean-up is over. So this wraps the method that
 * does it, until the function that it returns is called.
 */
function afterCleanUp(stream: NodeReadable, then: () => void): () => void {
  const cleanUp = stream._destroy;
  if (stream.closed === undefined || !cleanUp) return ignore;
  const own = Object.getOwnPropertyDescriptor(stream, '_destroy');
  defineMethod(stream, '_destroy', (error: unknown, done: (error: unknown) => void) =>
    cleanUp.call(stream, error, (outcome) => {
      done(outcome);
      // The stream has queued its last events by now.
      tryNextTick(then);
    }),
  );
  return () => void (own ? Object.defineProperty(stream, '_destroy', own) : delete stream._destroy);
}

/** Resolves when the reason comes back as an error event, or the stream closes without one. */
function destroyWith(stream: NodeReadable, reason: unknown): Promise<unknown> {
  const destroyed = new Promise((resolve) => {
    stream.on('error', resolve);
    stream.on('close', resolve);
  });
  stream.req?.on?.('error', ignore);
  stream.destroy(reason || Object.assign(new Error('Aborted'), { name: 'AbortError' }));
  return destroyed;
}

/**
 * Leaves a server's request, and lets the rest of its body flow away. Destroying the request would
 * close the socket that the response needs, and an unread body would hold up the next request.
 */
export async function drainRequest(request: NodeReadable, leave: () => unknown): Promise<void> {
  // The body may still fail, and an unheard error is fatal.
  request.on('error', ignore);
  destroyWithSocket(request);
  try {
    // A stalled iterator leaves when the next chunk arrives. Until then there is nothing to drain.
    await leave();
  } finally {
    request.resume();
  }
}

/**
 * Destroys an HTTP/1 request if its socket closes before the body is complete. Once the response
 * has been sent, Node no longer does that, and the request would never emit `'close'`.
 */
function destroyWithSocket(request: NodeReadable): void {
  const { socket } = request;
  if (request.stream || request.complete !== false || request.destroyed || !socket?.on) return;
  // The rest of the body may arrive meanwhile, and other code may still be reading it.
  const destroy = (): void => void (request.complete || request.destroy());
  if (socket.closed) return destroy();
  socket.on('close', destroy);
  request.on('close', () => socket.removeListener('close', destroy));
}

import { Fifo } from '../../internal/fifo.js';
import { ignore } from '../../internal/functions.js';
import { tryNextTick } from '../../internal/host.js';
import { isThenable } from '../../internal/values.js';
import { BoxedError } from '../input.js';
import { IteratorAdapter } from '../iterator-adapter.js';
import { isServerRequest, type NodeReadable } from './node-readable.js';
import { closeStream, drainRequest } from './node-stream-close.js';
import { hasOwnIterator } from './own-iterator.js';

const PREMATURE_CLOSE = 'ERR_STREAM_PREMATURE_CLOSE';

/**
 * A Node stream, read through its own iterator. That begins to listen only at its first read,
 * which here may come long after the call. Until then, this keeps what the stream gives out.
 */
export class NodeStreamAdapter extends IteratorAdapter {
  private readonly stream: NodeReadable;
  private started = false;
  private readonly earlyChunks = new Fifo<unknown>();
  private earlyFailure: BoxedError | undefined;
  /** Whether the stream emitted `'close'` before its iterator could hear it. */
  private closedEarly = false;
  /** The most chunks to keep, and whether the stream is paused because there are that many. */
  private limit: number;
  private holding = false;
  private readonly listeners: [event: string, listener: (value: unknown) => void][];

  constructor(stream: NodeReadable, name: string, cap: number) {
    super(streamIteratorOf(stream), name);
    this.stream = stream;
    this.limit = cap;
    this.listeners = [
      ['error', this.onError],
      ['resume', () => this.holdIfFull()],
      ['close', this.onClose],
    ];
    if ('aborted' in stream) this.listeners.push(['aborted', this.onCut], ['close', this.onCut]);
    for (const [event, listener] of this.listeners) stream.on(event, listener);
    // Unlike on(), this sets no stream flowing. The exception is streamx, which has neither flag.
    if ('readableFlowing' in stream || 'flowing' in stream || stream.listenerCount?.('data')) {
      stream.prependListener?.('data', this.onData);
    }
    // A server throws a request's body away when the response ends, unless a read was ever tried.
    if (isServerRequest(stream)) stream.read?.(0);
  }

  override next(): unknown {
    return this.closedEarly ? this.nextAfterClose() : this.nextChunk();
  }

  override close(reason?: unknown, stalled = false): Promise<unknown> {
    this.stopListening();
    const leave = (): unknown => super.close();
    if (isServerRequest(this.stream)) return drainRequest(this.stream, leave);
    const abort = reason instanceof BoxedError ? reason : undefined;
    return closeStream(this.stream, leave, stalled || !this.started, abort);
  }

  private nextChunk(): unknown {
    if (this.started) return this.read();
    if (this.earlyChunks.length > 0) return this.resultOf(this.takeEarlyChunk());
    if (this.earlyFailure) return this.fail(this.earlyFailure.error);
    this.started = true;
    this.stopListening();
    return this.read();
  }

  /**
   * Fails once the stream has neither a chunk nor its end to give. Its iterator has missed the
   * `'close'`, and would wait for ever.
   */
  private async nextAfterClose(): Promise<unknown> {
    const { stream } = this;
    // A stream that is complete says so one tick after a read has found it empty.
    stream.read!(0);
    await new Promise<void>((resolve) => tryNextTick(resolve) || resolve());
    const hasChunk = this.earlyChunks.length > 0 || stream.readableLength! > 0;
    const isOver = this.earlyFailure || stream.readableEnded || stream.destroyed;
    return hasChunk || isOver ? this.nextChunk() : this.fail(prematureClose());
  }

  /** Node 24 calls an HTTP/2 stream cut short if it was complete before its iterator started. */
  private read(): unknown {
    const { stream } = this;
    const result = super.next();
    if (stream.rstCode !== 0) return result;
    return Promise.resolve(result).catch((error: { code?: unknown } | undefined) => {
      if (
        error?.code === PREMATURE_CLOSE &&
        stream.readableEnded &&
        stream.rstCode === 0 &&
        !stream.aborted
      ) {
        return this.ended();
      }
      throw error as unknown;
    });
  }

  /** From its first read the reader sets the pace, as a loop would: the backlog grows no more. */
  private takeEarlyChunk(): unknown {
    if (this.limit === Infinity) this.limit = this.earlyChunks.length;
    const chunk = this.earlyChunks.shift();
    if (this.holding && this.earlyChunks.length < this.limit) {
      this.holding = false;
      this.stream.resume();
    }
    return chunk;
  }

  /** Awaits a chunk that is a promise, as Node's iterator does. Those of look-alikes do not. */
  private resultOf(chunk: unknown): unknown {
    if (!this.stream.iterator || !isThenable(chunk)) return { value: chunk, done: false };
    return Promise.resolve(chunk).then(
      (value) => ({ value, done: false }),
      (error) => this.fail(error),
    );
  }

  /** Something else has set the stream flowing. */
  private readonly onData = (chunk: unknown): void => {
    const stream = this.stream;
    // Otherwise the chunk goes to whoever called read() for it.
    if (stream.readableFlowing === false || stream.readableFlowing === null) return;
    this.earlyChunks.push(chunk);
    this.holdIfFull();
  };

  /** With no other listener nobody consumes the stream, so one chunk is enough to keep. */
  private holdIfFull(): void {
    const most = this.stream.listenerCount?.('data') === 1 ? 1 : this.limit;
    this.holding = this.earlyChunks.length >= most;
    if (this.holding) this.stream.pause();
  }

  /** As with the stream's iterator, what the stream had buffered comes before its error. */
  private readonly onError = (error: unknown): void => {
    if (this.earlyFailure) return;
    this.earlyFailure = new BoxedError(error);
    const stream = this.stream;
    stream.removeListener('data', this.onData);
    for (let left = stream.readableLength ?? 0; left > 0 && !stream.destroyed;) {
      const chunk = stream.read!() as ArrayLike<unknown> | null;
      if (chunk === null) break;
      this.earlyChunks.push(chunk);
      left -= stream.readableObjectMode ? 1 : chunk.length;
    }
  };

  /**
   * An HTTP/2 body that is cut off emits no error, and afterwards looks complete. An iterator that
   * listens at the time fails with this error. It finds out by itself that a stream is destroyed.
   */
  private readonly onCut = (): void => {
    const { destroyed, readableEnded, stream: feeder } = this.stream;
    if (destroyed || readableEnded || feeder?.readableEnded) return;
    this.onError(prematureClose());
  };

  /**
   * Notes a `'close'` from a stream that has not ended and is not destroyed. Look-alikes without
   * `readableEnded` are left to their iterators, which listen from the start.
   */
  private readonly onClose = (): void => {
    const { destroyed, readableEnded } = this.stream;
    // `nextAfterClose` needs ticks, and only a call shows whether the runtime has them.
    this.closedEarly = !destroyed && readableEnded === false && tryNextTick(ignore);
  };

  private async fail(error: unknown): Promise<never> {
    if (this.iterator) await this.close().catch(ignore);
    throw error;
  }

  private stopListening(): void {
    for (const [event, listener] of this.listeners) this.stream.removeListener(event, listener);
    this.stream.removeListener('data', this.onData);
  }
}

/** The stream's iterator. For a server's request, it is one whose `return` destroys nothing. */
function streamIteratorOf(stream: NodeReadable): AsyncIterator<unknown> {
  return isServerRequest(stream) && stream.iterator && !hasOwnIterator(stream, 'iterator')
    ? stream.iterator({ destroyOnReturn: false })
    : stream[Symbol.asyncIterator]();
}

function prematureClose(): Error {
  return Object.assign(new Error('Premature close'), { code: PREMATURE_CLOSE });
}

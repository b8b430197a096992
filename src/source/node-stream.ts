// Streams are recognised by their public members, so that nothing here imports from Node.

import { ignore } from '../arguments.js';
import { Failure } from './input.js';
import { IteratorAdapter } from './iterator-adapter.js';
import { closeStream, isServerRequest, type NodeReadable } from './node-stream-close.js';

/**
 * A Node stream, read through its own iterator. That begins to listen only at its first read,
 * which here may come long after the call. Until then, this keeps what the stream gives out.
 */
export class NodeStreamAdapter extends IteratorAdapter {
  private readonly stream: NodeReadable;
  private started = false;
  private readonly earlyChunks: unknown[] = [];
  private earlyFailure: Failure | undefined;

  constructor(stream: NodeReadable, name: string) {
    super(stream[Symbol.asyncIterator](), name);
    this.stream = stream;
    stream.on('error', this.onError);
    // Unlike on(), this sets no stream flowing. The exception is streamx, which has neither flag.
    if ('readableFlowing' in stream || 'flowing' in stream || stream.listenerCount?.('data')) {
      stream.prependListener?.('data', this.onData);
    }
    // A server throws a request's body away when the response ends, unless a read was ever tried.
    if (isServerRequest(stream)) stream.read?.(0);
  }

  override next(): unknown {
    if (this.started) return super.next();
    if (this.earlyChunks.length > 0) return { value: this.earlyChunks.shift(), done: false };
    if (this.earlyFailure) return this.fail(this.earlyFailure.error);
    this.started = true;
    this.stopListening();
    return super.next();
  }

  override close(_?: unknown, stalled = false): Promise<unknown> {
    this.stopListening();
    return closeStream(this.stream, () => super.close(), stalled || !this.started);
  }

  /** Something else has set the stream flowing. Pausing it keeps the rest where it is. */
  private readonly onData = (chunk: unknown): void => {
    const stream = this.stream;
    // Otherwise the chunk goes to whoever called read() for it.
    if (stream.readableFlowing === false || stream.readableFlowing === null) return;
    this.earlyChunks.push(chunk);
    stream.pause();
  };

  /** As with the stream's iterator, what the stream had buffered comes before its error. */
  private readonly onError = (error: unknown): void => {
    if (this.earlyFailure) return;
    this.earlyFailure = new Failure(error);
    const stream = this.stream;
    stream.removeListener('data', this.onData);
    for (let left = stream.readableLength ?? 0; left > 0 && !stream.destroyed;) {
      const chunk = stream.read!() as ArrayLike<unknown> | null;
      if (chunk === null) break;
      this.earlyChunks.push(chunk);
      left -= stream.readableObjectMode ? 1 : chunk.length;
    }
  };

  private async fail(error: unknown): Promise<never> {
    await this.close().catch(ignore);
    throw error;
  }

  private stopListening(): void {
    this.stream.removeListener('error', this.onError);
    this.stream.removeListener('data', this.onData);
  }
}

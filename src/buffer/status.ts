import { type RowBuffer, State } from './row-buffer.js';

/** The read-only figures of a `TupleEnumerable` and its async twin. */
export abstract class BufferStatus {
  readonly #buffer: () => RowBuffer;

  protected constructor(buffer: () => RowBuffer) {
    this.#buffer = buffer;
  }

  /** The rows taken from the source so far. */
  get pulled(): number {
    return this.#buffer().pulled;
  }

  /** The rows held now. */
  get buffered(): number {
    const buffer = this.#buffer();
    return this.disposed ? 0 : Math.min(buffer.pulled - buffer.oldestHeld(), buffer.cap);
  }

  /** Whether the source has ended, failed or been closed. */
  get done(): boolean {
    return this.#buffer().state !== State.Open;
  }

  /** Whether the whole buffer has been disposed. */
  get disposed(): boolean {
    return this.#buffer().state === State.Disposed;
  }
}

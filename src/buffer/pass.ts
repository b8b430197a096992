import { checkInteger } from '../arguments.js';
import { BufferLimitError, DisposedError } from './errors.js';
import type { Outlet } from './outlet.js';
import { Need, type RowBuffer, State } from './row-buffer.js';

export const MAX_INDEX = 2 ** 53 - 1;

/** The `stop` of a pass over the whole column. */
const NO_STOP = -1;

/** The progress of one iterator over a column. */
export class Pass {
  readonly #outlet: Outlet;
  #progress = 0;
  #stop = NO_STOP;
  #finished = false;

  constructor(outlet: Outlet) {
    this.#outlet = outlet;
  }

  /** Limits a new pass to `n` cells. */
  take(n: number): this {
    this.#stop = checkInteger('n', n, 0);
    return this;
  }

  /** Moves a new pass to an index. */
  at(index: number): this {
    checkReplay('at', this.#outlet.buffer);
    this.#progress = checkInteger('index', index, 0, MAX_INDEX);
    return this;
  }

  /**
   * The cells that can be read now. It is 0 only at the end of the rows pulled so far, and
   * negative wherever it takes `need` to tell what is next.
   */
  ahead(): number {
    const outlet = this.#outlet;
    const progress = this.#progress;
    return progress === this.#stop ? -1 : outlet.lane.length - outlet.positionAt(progress);
  }

  need(): Need {
    if (this.#finished) return Need.End;
    const outlet = this.#outlet;
    const { buffer, column, state } = outlet;
    if (state === State.Disposed || buffer.state === State.Disposed) throw disposedError(column);
    if (this.#progress === this.#stop || state === State.Ended) return Need.End;
    if (buffer.shape.lacks(column)) throw buffer.shape.mismatch(0, `no column ${column}`);
    return buffer.need(outlet.positionAt(this.#progress));
  }

  read(): unknown {
    return this.#outlet.read(this.#progress++);
  }

  /** Ends the pass. Without replay, leaving a pass over the whole column closes the column. */
  leave(): void {
    if (this.#stop === NO_STOP && !this.#outlet.buffer.replay) this.#outlet.close(State.Ended);
    this.#stop = this.#progress;
    this.#finished = true;
  }

  /** A `toArray` that hit the cap can be repeated, so it gives back the cells it had gathered. */
  recover(error: unknown, gathered: readonly unknown[]): void {
    if (!(error instanceof BufferLimitError) || this.#finished) return;
    this.#progress -= gathered.length;
    this.#outlet.putBack(gathered);
  }
}

export function disposedError(column: number): DisposedError {
  const what = column < 0 ? 'The buffer' : `Column ${column}`;
  return new DisposedError(`${what} is disposed. Read it before dispose().`);
}

export function checkReplay(method: string, buffer: RowBuffer): void {
  if (!buffer.replay) throw new TypeError(`${method}() needs replay: true.`);
}

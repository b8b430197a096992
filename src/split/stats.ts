import type { Shape } from '../rows/shape.js';
import type { Show } from './print.js';
import type { Split } from './split.js';

/** The read-only stats of a `TupleEnumerable` and its async twin. */
export abstract class Stats {
  readonly #shape: Shape;
  readonly #split: () => Split<unknown>;

  protected constructor(shape: Shape, split: () => Split<unknown>) {
    this.#shape = shape;
    this.#split = split;
  }

  /** The number of columns; `undefined` until it is stated or a row has shown it. */
  get width(): number | undefined {
    return this.#shape.known ? this.#shape.width : undefined;
  }

  /** The rows taken from the source so far. */
  get pulled(): number {
    return this.#split().pulled;
  }

  /** The rows held now. */
  get buffered(): number {
    return this.#split().buffered;
  }

  /** Whether the source has ended, failed or been closed. */
  get done(): boolean {
    return this.#split().done;
  }

  /** Whether the whole buffer has been disposed. */
  get disposed(): boolean {
    return this.#split().disposed;
  }
}

export function printStats(stats: Stats, show: Show): string {
  const names = ['width', 'pulled', 'buffered', 'done', 'disposed'] as const;
  return `{ ${names.map((name) => `${name}: ${show(stats[name])}`).join(', ')} }`;
}

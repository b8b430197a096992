import { describe } from '../internal/describe.js';
import type { Show } from '../internal/print.js';
import { withNames } from '../rows/names.js';
import type { Shape } from '../rows/shape.js';
import { ReplayStore } from '../store/replay-store.js';
import { ColumnPass } from './column-pass.js';
import type { ColumnSet } from './column-set.js';
import { ColumnState, HIDDEN } from './column-state.js';
import type { RowRouter } from './row-router.js';
import { rowColumns } from './unsized-columns.js';

/** What a `TupleEnumerable` is on both sides. Each side gives these methods their types. */
export abstract class BaseEnumerable {
  readonly #set: ColumnSet<RowRouter>;
  readonly #shape: Shape;

  protected constructor(set: ColumnSet<RowRouter>) {
    this.#set = set;
    this.#shape = set.split.router.shape;
  }

  /** The number of columns; `undefined` until it is stated or a row has shown it. */
  get width(): number | undefined {
    return this.#shape.known ? this.#shape.width : undefined;
  }

  /** The rows taken from the source so far. */
  get pulled(): number {
    return this.#set.split.pulled;
  }

  /** The rows held now. */
  get buffered(): number {
    return this.#set.split.buffered;
  }

  /** Whether the source has ended, failed or been closed. */
  get done(): boolean {
    return this.#set.split.done;
  }

  /** Whether the whole buffer has been disposed. */
  get disposed(): boolean {
    return this.#set.split.disposed;
  }

  column(index: number): unknown {
    return this.#set.at(index);
  }

  columns(): unknown {
    return rowColumns(this.#set);
  }

  toArrays(): unknown {
    const { split, side } = this.#set;
    // No cell ever goes to this column, so a read of it lasts until the source is done.
    const empty = new ColumnState(HIDDEN, new ReplayStore());
    const readToEnd = (): unknown => {
      if (!split.router.settings.keepsAll) {
        throw new TypeError(
          'toArrays() needs replay: true, since it gives every row. Use toArray() on each column.',
        );
      }
      return side.makeCursor(new ColumnPass(split, empty, empty.store.takeReadEnd(empty))).next();
    };
    return side.after(readToEnd, () => {
      split.checkNotDisposed(empty);
      const arrays = Array.from({ length: this.#shape.width }, (_, position) => {
        const column = split.router.columns[position] ?? empty;
        split.checkNotDisposed(column);
        return column.store.takeReadEnd(column).peek(Infinity);
      });
      return withNames(arrays, this.#shape.keys);
    });
  }

  dispose(): unknown {
    return this.#set.dispose();
  }
}

/** Throws if the constructor of the class `name` was given a `select` in place of its options. */
export function refuseSelect(name: string, options: unknown): void {
  if (typeof options !== 'function' && !Array.isArray(options)) return;
  throw new TypeError(
    `options must be an object, not ${describe(options)}. To pass a select function or a list ` +
      `of keys, use ${name}.from(source, select).`,
  );
}

export function printStats(stats: BaseEnumerable, show: Show): string {
  const names = ['width', 'pulled', 'buffered', 'done', 'disposed'] as const;
  return `{ ${names.map((name) => `${name}: ${show(stats[name])}`).join(', ')} }`;
}

import { ignore } from '../internal/functions.js';
import type { Show } from '../internal/print.js';
import { type ColumnSet, printHandedOut } from './column-set.js';
import type { GroupRouter } from './group-router.js';

/** What the result of `splitBy` is on both sides. */
export class BaseGroups {
  readonly #set: ColumnSet;
  readonly #router: GroupRouter;

  constructor(set: ColumnSet<GroupRouter>) {
    this.#set = set;
    this.#router = set.split.router;
    // Keeps the split from being disposed with its last column, since more keys may be asked for.
    set.split.hold();
  }

  /** Shows the columns that have been handed out. */
  static print(this: void, groups: BaseGroups, show: Show): string {
    return printHandedOut(groups.#set, show, (state) => `${groups.#router.nameOf(state)} =>`);
  }

  get(key: unknown): object {
    return this.#set.column(this.#router.positionOf(key, this.#set.split.late));
  }

  keys(): object {
    return this.#set.column(this.#router.positionOfKeys(this.#set.split.late));
  }

  delete(key: unknown): unknown {
    return this.#set.side.after(() => {
      const column = this.#router.forget(key);
      if (column === undefined) return;
      try {
        return this.#set.split.disposeColumn(column, this.#set.remove(column.position).readEnd);
      } finally {
        this.#router.free(column);
      }
    }, ignore);
  }

  dispose(): unknown {
    return this.#set.dispose(true);
  }
}

import { Fifo } from '../internal/fifo.js';
import type { Origin, Origins } from './origins.js';

/**
 * The items that a stage had gathered when a cap error interrupted its bulk read, kept for its next
 * read. Disposal must free them while the stage is still referenced, and dropping the stage must
 * free them while the column lives. So they are stored in a WeakMap that the column owns, under a
 * key that this object owns.
 *
 * With several origins, the first one's map holds the items, and each further map holds the key for
 * the map before it. Dropping any one map then frees the items.
 */
export class Leftovers {
  private readonly origins: readonly Origin[];
  private readonly key: unknown;

  constructor(items: Fifo<unknown>, origins: Origins) {
    this.origins = origins.list.filter((origin) => !origin.isDetached);
    if (origins.findDisposal()) return;
    this.key = this.origins.reduce<unknown>((value, origin) => {
      const key = {};
      origin.leftovers().set(key, value);
      return key;
    }, items);
  }

  /** Gives the items back, once. After disposal there are none. */
  take(): Fifo<unknown> {
    const items = this.origins.reduceRight((key, origin) => {
      const map = origin.leftovers();
      const value = map.get(key as object);
      map.delete(key as object);
      return value;
    }, this.key);
    return (items as Fifo<unknown> | undefined) ?? new Fifo();
  }
}

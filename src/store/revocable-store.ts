import { ReadOnceStore } from './read-once-store.js';
import type { Cells, Reader } from './store.js';

/**
 * A read-once store that the split can empty by itself, on an abort or an eviction. It may not
 * reference the cells, or those of a dropped column would never be garbage. So they hang in a
 * WeakMap, where they last only as long as both the column, which holds the key, and the map.
 */
export class RevocableStore extends ReadOnceStore {
  private readers = new WeakMap<Cells, Cells & Reader>();

  override clear(): void {
    super.clear();
    this.readers = new WeakMap();
  }

  override takeCells(): Cells & Reader {
    const real = (): Cells & Reader => this.readers.get(key) ?? new ReadOnceStore(1).takeCells();
    const key: Cells & Reader = {
      get count() {
        return real().count;
      },
      peek: (count) => real().peek(count),
      release() {},
      startPass: () => key,
      startPeek: (count) => real().startPeek!(count),
      available: () => this.unread,
      read: (position) => real().read(position),
      gather: (position, count) => real().gather(position, count),
      take: (position, count) => real().take(position, count),
      wakeAt: (position, count) => real().wakeAt(position, count),
      giveBack: (cells) => real().giveBack!(cells),
    };
    this.readers.set(key, super.takeCells());
    return key;
  }
}

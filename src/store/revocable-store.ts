import { ReadOnceStore } from './read-once-store.js';
import type { Reader } from './store.js';

/**
 * A read-once store that the split can empty by itself, on an abort or an eviction. It may not
 * reference the cells, or those of a dropped column would never be garbage. So they hang in a
 * WeakMap, where they last only as long as both the column, which holds the key, and the map.
 */
export class RevocableStore extends ReadOnceStore {
  private readers = new WeakMap<Reader, Reader>();

  override clear(): void {
    super.clear();
    this.readers = new WeakMap();
  }

  override takeReader(): Reader {
    const real = (): Reader => this.readers.get(key) ?? new ReadOnceStore(1).takeReader();
    const key: Reader = {
      available: (position) => real().available(position),
      read: (position) => real().read(position),
      gather: (position, count) => real().gather(position, count),
      take: (position, count) => real().take(position, count),
      wakeAt: (position, count) => real().wakeAt(position, count),
      giveBack: (cells) => real().giveBack!(cells),
      peek: (position, count) => real().peek(position, count),
      release() {},
    };
    this.readers.set(key, super.takeReader());
    return key;
  }
}

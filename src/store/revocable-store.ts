import { ReadOnceStore } from './read-once-store.js';
import type { ReadEnd, Reader } from './store.js';

/**
 * A read-once store that the split can empty by itself, on an abort or an eviction. The split must
 * not reference the cells, or those of a dropped column would never be garbage. So the real reader
 * is a value in a WeakMap, and the column gets a stand-in that is its key. The cells are freed when
 * the column is dropped, or when the store drops the map.
 */
export class RevocableStore extends ReadOnceStore {
  private readers = new WeakMap<ReadEnd, ReadEnd & Reader>();

  override clear(): void {
    super.clear();
    this.readers = new WeakMap();
  }

  override takeReadEnd(): ReadEnd & Reader {
    const real = (): ReadEnd & Reader =>
      this.readers.get(key) ?? new ReadOnceStore(1).takeReadEnd();
    const key: ReadEnd & Reader = {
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
      real,
    };
    this.readers.set(key, super.takeReadEnd());
    return key;
  }
}

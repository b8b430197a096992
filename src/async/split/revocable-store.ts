import { ReadOnceStore } from '../../store/read-once-store.js';
import type { ConsumingEnd, SharedReader } from '../../store/store.js';

type End = ConsumingEnd & SharedReader;

/**
 * A read-once store that the split can empty by itself, when its signal aborts. The split must not
 * reference the cells, or those of a dropped column would never be garbage. So the real reader is a
 * value in a WeakMap, and the column gets a stand-in that is its key. The cells are freed when the
 * column is dropped, or when the store drops the map.
 */
export class RevocableStore extends ReadOnceStore {
  private readers = new WeakMap<End, End>();

  override clear(): void {
    super.clear();
    this.readers = new WeakMap();
  }

  override takeReadEnd(): End {
    const real = (): End => this.readers.get(standIn) ?? new ReadOnceStore(1).takeReadEnd();
    const standIn: End = {
      kind: 'read-once',
      get count() {
        return real().count;
      },
      peek: (count) => real().peek(count),
      release() {},
      startPass: () => standIn,
      startPeek: (count) => real().startPeek(count),
      available: () => this.unread,
      read: (position) => real().read(position),
      gather: (position, count) => real().gather(position, count),
      take: (position, count) => real().take(position, count),
      putBack: (cells) => real().putBack(cells),
    };
    this.readers.set(standIn, super.takeReadEnd());
    return standIn;
  }
}

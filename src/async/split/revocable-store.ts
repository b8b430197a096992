import { ReadOnceStore } from '../../store/read-once-store.js';
import type { ConsumingEnd, PeekReaderForPass, SharedReader } from '../../store/store.js';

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
    const standIn = new StandIn(this);
    this.readers.set(standIn, super.takeReadEnd());
    return standIn;
  }

  /** The reader behind a stand-in. Once the store has been cleared, that is an empty one. */
  readerOf(standIn: End): End {
    return this.readers.get(standIn) ?? new ReadOnceStore(1).takeReadEnd();
  }
}

/** Passes each call on to the real reader, and never keeps a reference to that. */
class StandIn implements ConsumingEnd, SharedReader {
  readonly kind = 'read-once';

  constructor(private readonly store: RevocableStore) {}

  get count(): number {
    return this.real.count;
  }

  peek(count: number): unknown[] {
    return this.real.peek(count);
  }

  /** Clearing the store has freed the cells already. */
  release(): void {}

  startPass(): this {
    return this;
  }

  startPeek(count: number): PeekReaderForPass {
    return this.real.startPeek(count);
  }

  available(): number {
    return this.store.unread;
  }

  read(position: number): unknown {
    return this.real.read(position);
  }

  gather(position: number, count: number): boolean {
    return this.real.gather(position, count);
  }

  take(position: number, count: number): unknown[] {
    return this.real.take(position, count);
  }

  putBack(cells: readonly unknown[]): void {
    this.real.putBack(cells);
  }

  private get real(): End {
    return this.store.readerOf(this);
  }
}

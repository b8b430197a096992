/** A list that is added to at one end and taken from at the other, each in constant time. */
export class Fifo<T> {
  private items: (T | undefined)[] = [];
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  push(item: T): void {
    this.items[this.end++] = item;
  }

  peek(count: number): T[] {
    return this.items.slice(this.start, Math.min(this.start + count, this.end)) as T[];
  }

  shift(): T {
    const item = this.items[this.start] as T;
    this.drop(1);
    return item;
  }

  /** Removes up to `count` items. Taking them all copies nothing. */
  take(count: number): T[] {
    const all = this.items as T[];
    if (this.start === 0 && count >= this.end) {
      all.length = this.end;
      this.items = [];
      this.end = 0;
      return all;
    }
    const some = this.peek(count);
    this.drop(some.length);
    return some;
  }

  private drop(count: number): void {
    while (count-- > 0) this.items[this.start++] = undefined;
    const { length } = this;
    if (this.start < length) return;
    // A list that holds one item at a time keeps its array.
    if (this.end > 1) this.items = this.peek(length);
    this.start = 0;
    this.end = length;
  }
}

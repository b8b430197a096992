/** A list that is added to at one end and taken from at the other, each in constant time. */
export class Fifo<T> {
  #items: (T | undefined)[] = [];
  #start = 0;

  get length(): number {
    return this.#items.length - this.#start;
  }

  push(item: T): void {
    this.#items.push(item);
  }

  peek(count: number): T[] {
    return this.#items.slice(this.#start, this.#start + count) as T[];
  }

  shift(): T {
    const item = this.#items[this.#start] as T;
    this.#drop(1);
    return item;
  }

  /** Removes up to `count` items. Taking them all copies nothing. */
  take(count: number): T[] {
    const all = this.#items as T[];
    if (this.#start === 0 && count >= all.length) {
      this.#items = [];
      return all;
    }
    const some = this.peek(count);
    this.#drop(some.length);
    return some;
  }

  #drop(count: number): void {
    while (count-- > 0) this.#items[this.#start++] = undefined;
    if (this.#start < this.length) return;
    this.#items = this.#items.slice(this.#start);
    this.#start = 0;
  }
}

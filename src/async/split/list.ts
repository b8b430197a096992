/** A value's place in a `List`. An entry can be added again, so joining a list allocates nothing. */
export class ListEntry<T> {
  next: ListEntry<T> = this;
  previous: ListEntry<T> = this;

  constructor(readonly value: T) {}

  /** Takes the entry out of its list, if it is in one. */
  remove(): void {
    const { next, previous } = this;
    previous.next = next;
    next.previous = previous;
    this.next = this.previous = this;
  }
}

/**
 * A circular, doubly linked list, which any entry can leave in constant time. The list is itself
 * the entry that comes before the first and after the last.
 */
export class List<T> extends ListEntry<T> {
  constructor() {
    super(undefined as T);
  }

  get isEmpty(): boolean {
    return this.next === this;
  }

  append(entry: ListEntry<T>): void {
    const last = this.previous;
    entry.previous = last;
    entry.next = this;
    last.next = this.previous = entry;
  }

  /** A copy of the values, first to last. */
  values(): T[] {
    const values: T[] = [];
    for (let entry = this.next; entry !== this; entry = entry.next) values.push(entry.value);
    return values;
  }
}

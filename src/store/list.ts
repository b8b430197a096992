/** A value's place in a `List`. It can be used again, so that joining a list allocates nothing. */
export class Link<T> {
  next: Link<T> = this;
  previous: Link<T> = this;

  constructor(readonly value: T) {}

  get linked(): boolean {
    return this.next !== this;
  }

  /** Leaves its list, if it is in one. */
  unlink(): void {
    const { next, previous } = this;
    previous.next = next;
    next.previous = previous;
    this.next = this.previous = this;
  }

  /** Adds a link at the end of the list that this link is the head of. */
  append(link: Link<T>): void {
    const last = this.previous;
    link.previous = last;
    link.next = this;
    last.next = this.previous = link;
  }

  /** A copy of the values in the list that this link is the head of. */
  values(): T[] {
    const values: T[] = [];
    for (let link = this.next; link !== this; link = link.next) values.push(link.value);
    return values;
  }
}

/** A circular, doubly linked list, which any member can leave in constant time. */
export type List<T> = Link<T>;

export function newList<T>(): List<T> {
  return new Link(undefined as T);
}

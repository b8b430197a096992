import type { Retry } from '../../source/retry.js';
import { List, type ListEntry } from './list.js';

/** When a waiting read is tried again. There is a list for each. */
export const enum Wake {
  /** At every new cell. */
  Always,
  /** At every new cell, once the earlier reads are answered. This is for reads that share cells. */
  InOrder,
  /** After every `InOrder` read. A read to the end would otherwise hold those up for ever. */
  Last,
  /** Once, when the store reaches the length that the read needs. There is a list per length. */
  AtLength,
}

/** The queue of a cursor. It may stay in a list after its read has been answered. */
export interface Waiter {
  readonly isWaiting: boolean;
  /**
   * Tries the oldest read again. Returns `false` if that read goes on waiting in the same list. The
   * later reads of a read-once column must then wait too, or they would take the cells it gathered.
   */
  notify(): boolean;
  /** Rejects the oldest read with a cap error, unless it can be answered. */
  interrupt(retry: Retry): void;
}

/** The reads that wait for cells of one store. A new cell wakes only the reads that can use it. */
export class WaitLists {
  /** Each list is made when it is first needed. Most stores need only one. */
  private always: List<Waiter> | undefined = undefined;
  private inOrder: List<Waiter> | undefined = undefined;
  private last: List<Waiter> | undefined = undefined;
  private byLength: Map<number, List<Waiter>> | undefined = undefined;

  get isEmpty(): boolean {
    const lists = [this.always, this.inOrder, this.last];
    return !this.byLength?.size && lists.every((list) => list === undefined || list.isEmpty);
  }

  /** The last `InOrder` waiter. They are answered in order, so if any still waits, this one does. */
  get lastInOrder(): Waiter | undefined {
    return this.inOrder?.previous.value;
  }

  /** The waiter that the next shared cell would go to. */
  firstSharing(): Waiter | undefined {
    return firstWaiting(this.inOrder) ?? firstWaiting(this.last);
  }

  /** `length` is used only with `Wake.AtLength`. */
  add(entry: ListEntry<Waiter>, wake: Wake, length: number): void {
    if (wake === Wake.Always) return (this.always ??= new List()).append(entry);
    if (wake === Wake.InOrder) return (this.inOrder ??= new List()).append(entry);
    if (wake === Wake.Last) return (this.last ??= new List()).append(entry);
    const byLength = (this.byLength ??= new Map<number, List<Waiter>>());
    if (!byLength.has(length)) byLength.set(length, new List());
    byLength.get(length)!.append(entry);
  }

  /**
   * Whether an entry in the list for `wake` need not be added again for its next read. That is so if
   * the order does not matter, or if it is already the last `InOrder` entry.
   */
  canStay(entry: ListEntry<Waiter>, wake: Wake): boolean {
    return wake === Wake.Always || entry.next === this.inOrder;
  }

  /** Takes the same arguments as the `add` that it undoes. */
  remove(entry: ListEntry<Waiter>, wake: Wake, length: number): void {
    entry.remove();
    if (wake === Wake.AtLength && this.byLength!.get(length)!.isEmpty)
      this.byLength!.delete(length);
  }

  /** Every waiter, in the order in which they are served. */
  all(): Waiter[] {
    const lists = [...(this.byLength?.values() ?? []), this.always, this.inOrder, this.last];
    return lists.flatMap((list) => list?.values() ?? []);
  }

  /** Answers the reads that can be answered, now that the store has grown to `length`. */
  serve(length: number): void {
    const due = this.byLength?.get(length);
    if (due !== undefined) serve(due, false);
    if (this.always !== undefined) serve(this.always, false);
    this.serveShared();
  }

  /** Answers the reads that share their cells, up to the first that has to go on waiting. */
  serveShared(): void {
    if (this.inOrder !== undefined && !serve(this.inOrder, true)) return;
    if (this.last !== undefined) serve(this.last, true);
  }
}

/** Notifies the waiters. With `inOrder`, it stops and returns `false` if one has to go on waiting. */
function serve(list: List<Waiter>, inOrder: boolean): boolean {
  for (let entry = list.next, next; entry !== list; entry = next) {
    next = entry.next;
    if (!entry.value.notify() && inOrder) return false;
  }
  return true;
}

function firstWaiting(list: List<Waiter> | undefined): Waiter | undefined {
  for (let entry = list?.next; entry && entry !== list; entry = entry.next)
    if (entry.value.isWaiting) return entry.value;
}

import { type Link, type List, newList } from './list.js';

/** When a waiting read is tried again. A positive number stands for the length that it needs. */
export const enum Wake {
  /** At every new cell. */
  Always = -1,
  /** At every new cell, but only once the reads ahead of it are answered. They share the cells. */
  InOrder = -2,
  /** The same, after all of those. A read to the end would otherwise hold them up for ever. */
  Last = -3,
}

export interface Waiter {
  /** Tries its oldest read again, and gives `false` if that has to go on waiting. */
  notify(): boolean;
  /** Rejects its oldest read with a cap error, unless that read can be answered. */
  interrupt(retry: unknown): void;
}

const NOBODY = /* @__PURE__ */ newList<Waiter>();

/** The async reads that wait for cells of one store. A new cell wakes only those that it serves. */
export class WaitLists {
  /** Each is made when it is first needed. Most stores need one, and serving skips the others. */
  private always: List<Waiter> | undefined = undefined;
  private inOrder: List<Waiter> | undefined = undefined;
  private last: List<Waiter> | undefined = undefined;
  private byLength: Map<number, List<Waiter>> | undefined = undefined;

  add(link: Link<Waiter>, wakeAt: Wake): void {
    if (wakeAt === Wake.Always) return (this.always ??= newList()).append(link);
    if (wakeAt === Wake.InOrder) return (this.inOrder ??= newList()).append(link);
    if (wakeAt === Wake.Last) return (this.last ??= newList()).append(link);
    const byLength = (this.byLength ??= new Map<number, List<Waiter>>());
    if (!byLength.has(wakeAt)) byLength.set(wakeAt, newList());
    byLength.get(wakeAt)!.append(link);
  }

  /**
   * Whether a link that was last added with this `wakeAt` is where adding it again would put it.
   */
  canStay(link: Link<Waiter>, wakeAt: Wake): boolean {
    return wakeAt === Wake.Always ? link.linked : link.next === this.inOrder;
  }

  remove(link: Link<Waiter>, wakeAt: number): void {
    link.unlink();
    if (wakeAt > 0 && !this.byLength!.get(wakeAt)!.linked) this.byLength!.delete(wakeAt);
  }

  /** Every waiter, in the order in which they are served. */
  all(): Waiter[] {
    const lists = [...(this.byLength?.values() ?? []), this.always, this.inOrder, this.last];
    return lists.flatMap((list) => list?.values() ?? []);
  }

  /** Answers what it can, after a cell has been added to a store that now has this length. */
  serve(length: number): void {
    if (this.byLength !== undefined) serve(this.byLength.get(length) ?? NOBODY, false);
    if (this.always !== undefined) serve(this.always, false);
    this.serveShared();
  }

  /** Answers the reads that share their cells, up to the first that has to go on waiting. */
  serveShared(): void {
    if (this.inOrder !== undefined && !serve(this.inOrder, true)) return;
    if (this.last !== undefined) serve(this.last, true);
  }
}

/**
 * Notifies the waiters of a list. `inOrder` stops at one that has to go on waiting, with `false`.
 */
function serve(list: List<Waiter>, inOrder: boolean): boolean {
  for (let link = list.next, next; link !== list; link = next) {
    next = link.next;
    if (!link.value.notify() && inOrder) return false;
  }
  return true;
}

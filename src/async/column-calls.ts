import { AsyncChain } from '../cursor/async-chain.js';
import { Calls, ONE, type Settle } from '../cursor/calls.js';
import type { Upstream } from '../cursor/pass.js';
import { Slot, SlotState } from '../cursor/slot.js';
import { type Closing, END, WAIT } from '../source/input.js';
import { retryFor } from '../source/retry.js';
import type { ColumnPass } from '../split/column-pass.js';
import { Link, newList } from '../store/list.js';
import { type Waiter, Wake } from '../store/wait-lists.js';
import type { AsyncSplit } from './split.js';

/**
 * The calls on a column's cursor. The split answers them the moment that their cells arrive.
 *
 * While a call waits, the cursor is in a wait list of its store and among its column's watchers.
 * Most readers come straight back, so it stays in both until it is notified with no call waiting.
 */
export class ColumnCalls extends Calls<ColumnPass<AsyncSplit>> implements Waiter {
  private readonly inStore = new Link<Waiter>(this);
  private readonly inColumn = new Link<Waiter>(this);
  private wakeAt: number = Wake.Always;

  upstream(): Upstream {
    return new ColumnSlot(this);
  }

  override add(count: number, resolve: Settle, reject: Settle): void {
    this.pass.split.current();
    super.add(count, resolve, reject);
  }

  /** The commonest case takes a short cut: the cell is the next one to be pulled. */
  override next(): Promise<unknown> {
    const split = this.pass.split.current();
    if (this.resolve !== undefined || split.done || !this.pass.isCaughtUp) return this.ask(ONE);
    const answer = new Promise((resolve, reject) => this.setOldest(ONE, resolve, reject));
    this.wait();
    split.proceed();
    return answer;
  }

  notify(): boolean {
    if (this.resolve === undefined) return this.leaveLists();
    // A read that waited for one length of the store leaves that list, answered or not.
    if (!this.attempt() && this.wakeAt < 0) return false;
    this.pass.split.waiting--;
    if (this.resolve === undefined && this.wakeAt < 0) return true;
    this.leaveLists();
    this.answerOrWait();
    return true;
  }

  interrupt(retry: unknown): void {
    if (this.resolve === undefined) return;
    // A read that stood behind a longer one may need no more than that had gathered.
    if (!this.attempt()) {
      this.pass.interrupt();
      this.refuse(retry);
    }
    this.pass.split.waiting--;
    this.leaveLists();
    this.answerOrWait();
  }

  override giveUp(): void {
    if (this.resolve !== undefined) this.pass.split.waiting--;
    this.leaveLists();
    super.giveUp();
  }

  protected serve(): void {
    this.answerOrWait();
    // A read that did not have to wait may have made room for the reads that do.
    this.pass.split.proceed();
  }

  private answerOrWait(): void {
    while (this.resolve !== undefined) if (!this.attempt()) return this.wait();
  }

  private wait(): void {
    const { split, column } = this.pass;
    const wakeAt = this.pass.wakeAt(this.count === ONE ? 1 : this.count);
    const lists = split.waitListsOf(column.store);
    split.waiting++;
    if (wakeAt === this.wakeAt && lists.canStay(this.inStore, wakeAt)) return;
    this.leaveLists();
    lists.add(this.inStore, (this.wakeAt = wakeAt));
    (column.watchers ??= newList()).append(this.inColumn);
  }

  private leaveLists(): true {
    if (this.inStore.linked) this.pass.column.store.waitLists!.remove(this.inStore, this.wakeAt);
    this.inColumn.unlink();
    return true;
  }
}

/**
 * A column's cursor, as the upstream of a helper. The helper takes its turn among the calls on that
 * cursor, and always gets its answer after a wait: no callback runs inside the call to `next()`.
 */
class ColumnSlot extends Slot implements Upstream {
  constructor(private readonly calls: ColumnCalls) {
    super(new AsyncChain([calls.pass]));
  }

  pull(): unknown {
    const step = this.ask(ONE) as IteratorResult<unknown> | typeof WAIT;
    return step === WAIT ? WAIT : step.done ? END : step.value;
  }

  pullMany(count: number): unknown[] | typeof WAIT {
    return this.ask(count) as unknown[] | typeof WAIT;
  }

  /** The cells that the helper has not seen go back to the column. */
  close(reason?: unknown): Closing {
    const { calls } = this;
    calls.giveUp();
    if (this.state === SlotState.Filled) {
      const answer = this.take() as IteratorResult<unknown> | unknown[];
      calls.pass.giveBack(Array.isArray(answer) ? answer : answer.done ? [] : [answer.value]);
    }
    return calls.close(reason);
  }

  private ask(count: number): unknown {
    if (this.busy) return this.take();
    this.expect();
    this.calls.add(count, this.fill, (error) =>
      this.fail(retryFor(error, this.calls.cursor) ?? error),
    );
    return WAIT;
  }
}

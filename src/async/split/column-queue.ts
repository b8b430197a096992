import type { Origins } from '../../cursor/origins.js';
import { type Closing, END, isMarker, WAIT } from '../../source/input.js';
import type { Retry } from '../../source/retry.js';
import type { ColumnPass } from '../../split/column-pass.js';
import { Status, watchColumn } from '../../split/column-state.js';
import { mustBeLeft } from '../../store/store.js';
import { NOT_BULK, ReadQueue } from '../cursor/read-queue.js';
import { ListEntry } from './list.js';
import type { AsyncSplit } from './split.js';
import { type Waiter, type WaitLists, Wake } from './wait-lists.js';

/**
 * The reads on a column's cursor. The split has them answered as soon as their cells arrive.
 *
 * While a read waits, the queue is in one of its store's wait lists, and among the watchers of its
 * column. Most readers come straight back, so the queue stays in both lists after an answer. It
 * leaves them when it is notified while no read waits.
 */
export class ColumnQueue extends ReadQueue implements Waiter {
  protected readonly pass: ColumnPass<AsyncSplit>;
  /** Whether other passes read the same cells, as those over a read-once column do. */
  private readonly sharesCells: boolean;
  private readonly entry = new ListEntry<Waiter>(this);
  /** The wait lists of the column's store, while `entry` is in one of them. */
  private lists: WaitLists | undefined = undefined;
  /** Which of those lists `entry` is in. */
  private wake = Wake.Always;
  /** With `Wake.AtLength`, the length of the store that the read waits for. */
  private awaitedLength = 0;
  /** Takes the queue off its column's watchers. It is set whenever `lists` is. */
  private stopWatching: (() => void) | undefined = undefined;

  constructor(pass: ColumnPass<AsyncSplit>) {
    super();
    this.pass = pass;
    this.sharesCells = pass.reader.kind === 'read-once';
  }

  get origins(): Origins {
    return this.pass.origins;
  }

  notify(): boolean {
    if (!this.isWaiting) {
      this.leaveLists();
      return true;
    }
    // The list for a certain length of the store is served only once, so the queue must leave it.
    const mayStay = this.wake !== Wake.AtLength;
    if (!this.tryOldest() && mayStay) return false;
    this.pass.split.waiting--;
    if (!this.isWaiting && mayStay) return true;
    this.leaveLists();
    this.answerOrWait();
    return true;
  }

  interrupt(retry: Retry): void {
    if (!this.isWaiting) return;
    // Try the read before rejecting it. An earlier, larger read may have gathered enough cells.
    if (!this.tryOldest()) this.refuse(retry, this);
    this.pass.split.waiting--;
    this.leaveLists();
    this.answerOrWait();
  }

  endReads(): void {
    if (!this.isWaiting) return this.leaveLists();
    // Cells that are gathered for another cursor's earlier read are not this one's to take.
    const isFirst = !this.sharesCells || this.isFirstInLine();
    this.pass.split.waiting--;
    this.leaveLists();
    if (isFirst && this.count !== NOT_BULK) this.answer(this.pass.takeGathered(this.count));
    while (this.isWaiting) this.answer(this.count === NOT_BULK ? END : []);
  }

  close(reason?: unknown): Closing {
    this.endReads();
    const closing = this.pass.close(reason);
    this.pass.split.passLeft(this.pass.column);
    return closing;
  }

  override putBack(cells: readonly unknown[]): void {
    const { column, reader } = this.pass;
    if (reader.kind === 'read-once' && column.status === Status.Open) reader.putBack(cells);
  }

  discard(): void {
    if (mustBeLeft(this.pass.reader)) void this.close();
  }

  onCapError(): void {
    this.pass.onCapError();
  }

  protected start(): void {
    const { pass } = this;
    const { split } = pass;
    split.noticeAbort();
    // The commonest read is for the next cell to be pulled. It can wait without being tried.
    const isCaughtUp =
      this.count === NOT_BULK && this.mayGetMore() && pass.reader.available(pass.position) <= 0;
    if (isCaughtUp) this.wait();
    else this.answerOrWait();
    // A read that did not have to wait may have made room for the reads that do.
    split.proceed();
  }

  private answerOrWait(): void {
    while (this.isWaiting) if (this.mustQueueUp() || !this.tryOldest()) return this.wait();
  }

  /** Answers the oldest read. Returns `false` if it has to wait. */
  private tryOldest(): boolean {
    const { count, pass } = this;
    try {
      const answer = count === NOT_BULK ? pass.pull() : pass.pullMany(count);
      if (isMarker(answer) && answer === WAIT) return false;
      this.answer(answer);
    } catch (error) {
      this.refuse(error, this);
    }
    return true;
  }

  /** Whether another cursor's read waits for the shared cells, and so comes before the oldest. */
  private mustQueueUp(): boolean {
    const { pass } = this;
    if (!this.sharesCells || !this.mayGetMore()) return false;
    const last = (this.lists ?? pass.split.waitLists.get(pass.column.store))?.lastInOrder;
    return last !== undefined && last !== this && last.isWaiting;
  }

  /** Whether the pass wants another cell, and its column may still get one. */
  private mayGetMore(): boolean {
    const { pass } = this;
    return !pass.split.done && pass.column.status === Status.Open && pass.wanted(1) > 0;
  }

  private isFirstInLine(): boolean {
    return this.lists!.firstSharing() === this;
  }

  private wait(): void {
    const { split, column } = this.pass;
    const length = this.neededLength();
    const wake = this.wakeFor(length);
    split.waiting++;
    if (wake === this.wake && this.lists?.canStay(this.entry, wake)) return;
    this.leaveLists();
    this.lists = split.waitListsOf(column.store);
    this.wake = wake;
    if (wake === Wake.AtLength) this.awaitedLength = length;
    this.lists.add(this.entry, wake, length);
    this.stopWatching = watchColumn(column, this);
  }

  /** The length that the store must reach before the oldest read can go on, or 0 for any new cell. */
  private neededLength(): number {
    const { reader, position } = this.pass;
    if (reader.kind === 'replay') return position + this.wanted();
    return reader.kind === 'window' ? reader.index + 1 : 0;
  }

  private wakeFor(neededLength: number): Wake {
    if (this.sharesCells) return this.wanted() === Infinity ? Wake.Last : Wake.InOrder;
    return neededLength > this.pass.column.store.length + 1 ? Wake.AtLength : Wake.Always;
  }

  /** How many cells the oldest read wants. */
  private wanted(): number {
    return this.count === NOT_BULK ? 1 : this.pass.wanted(this.count);
  }

  private leaveLists(): void {
    if (this.lists === undefined) return;
    this.lists.remove(this.entry, this.wake, this.awaitedLength);
    this.lists = undefined;
    this.stopWatching!();
  }
}

import { NOTHING } from './model.js';

/**
 * What the manual promises of a split with `replay: n`. `table[i][c]` is what item `i` has for
 * column `c`. The model keeps every cell, and each pass's index into them.
 */
export class WindowModel {
  pulls = 0;
  /** The item that waits for room, and how the source stopped. */
  waiting;
  ending;
  passes = [];

  constructor(table, width, plan) {
    Object.assign(this, { table, plan, cells: Array.from({ length: width }, () => []) });
    this.disposed = this.cells.map(() => false);
  }

  oldest(column) {
    return Math.max(0, this.cells[column].length - this.plan.replay);
  }

  open(column, left = Infinity, index = this.oldest(column)) {
    const pass = { column, index, left, gathered: [] };
    this.passes.push(pass);
    return pass;
  }

  /** Reads from the column, past what the pass has gathered. */
  advance(pass) {
    const cells = this.cells[pass.column];
    for (;;) {
      pass.isStopped = false;
      if (pass.returned) return { done: true };
      if (this.disposed[pass.column]) return { error: 'ERR_DISPOSED' };
      if (pass.evicted) return { error: 'evicted' };
      if (pass.left === 0) return { done: true };
      if (pass.index < cells.length) return (pass.left--, { value: cells[pass.index++] });
      if (this.ending) return this.ending;
      if (this.pull()) continue;
      pass.isStopped = pass.isLoop;
      return { error: 'ERR_BUFFER_LIMIT' };
    }
  }

  next(pass) {
    pass.isStopped = false;
    const isLive = !pass.returned && !this.disposed[pass.column];
    return isLive && pass.gathered.length > 0
      ? { value: pass.gathered.shift() }
      : this.advance(pass);
  }

  toArray(pass) {
    let step;
    while ('value' in (step = this.advance(pass))) pass.gathered.push(step.value);
    if (step.error === 'ERR_BUFFER_LIMIT') return step;
    const value = pass.gathered.splice(0);
    return step.done ? { value: pass.returned ? [] : value } : step;
  }

  /** Tells whether it got anywhere. */
  pull() {
    const { fate, maxBuffered, whenFull } = this.plan;
    const row = (this.waiting ??= this.table[this.pulls++]);
    if (!row) return (this.ending = fate === 'throws' ? { error: 0 } : { done: true });
    const laggards = this.passes.filter((pass) => {
      const unread = this.cells[pass.column].length - pass.index;
      const isUnderWay =
        !pass.returned && !pass.evicted && !pass.isStopped && !this.disposed[pass.column];
      return (
        isUnderWay && row[pass.column] !== NOTHING && unread >= maxBuffered && unread < pass.left
      );
    });
    if (laggards.length > 0 && whenFull === 'throw') return false;
    for (const pass of laggards) {
      if (whenFull === 'evict') pass.evicted = true;
      else pass.index++;
    }
    this.cells.forEach((cells, column) => row[column] !== NOTHING && cells.push(row[column]));
    this.waiting = undefined;
    return true;
  }
}

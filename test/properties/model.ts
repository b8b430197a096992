export const cell = (row, column) => `${row}:${column}`;

/** In a table, marks that an item has nothing for a column. */
export const NOTHING = Symbol('nothing');

/**
 * What the manual promises a user of one split. `table[i][c]` is what item `i` has for column `c`.
 * All that the model remembers is how many items were pulled and how far each column was read:
 * what is buffered, and whether the cap is hit, follows from those.
 * Reads give `{ value }`, `{ done }`, or `{ error }` with an error's code or the thrown value.
 */
export class Model {
  pulls = 0;
  pulled = 0;
  closes = 0;
  /** How the source stopped: `{ done }` or `{ error }`. */
  ending;
  columns;

  constructor(
    readonly table,
    width,
    readonly plan,
  ) {
    this.columns = Array.from({ length: width }, (_, index) => ({
      index,
      state: 'open',
      position: 0,
      furthest: 0,
    }));
  }

  /** The cells that the first `items` items have for a column. */
  cellsOf({ index }, items = this.pulled) {
    return this.table
      .slice(0, items)
      .map((row) => row[index])
      .filter((value) => value !== NOTHING);
  }

  unread(column) {
    return column.state === 'open' ? this.cellsOf(column).length - column.furthest : 0;
  }

  get laggards() {
    return this.columns.filter((column) => this.unread(column) > this.plan.maxBuffered);
  }

  /** Whether the item pulled last is beyond the cap. */
  get overfull() {
    return this.plan.replay ? this.pulled > this.plan.maxBuffered : this.laggards.length > 0;
  }

  get disposed() {
    return this.columns.every(({ state }) => state === 'disposed');
  }

  get figures() {
    const { pulls, pulled, closes, disposed, plan } = this;
    const held = plan.replay ? pulled : Math.max(...this.columns.map((c) => this.unread(c)));
    const buffered = disposed ? 0 : Math.min(held, plan.maxBuffered);
    return { pulls, closes, pulled, buffered, done: Boolean(this.ending), disposed };
  }

  open(column, left = Infinity, position = 0) {
    return { column, left, position, whole: left === Infinity, returned: false };
  }

  next(pass) {
    const column = this.columns[pass.column];
    const reader = this.plan.replay ? pass : column;
    for (;;) {
      if (pass.returned) return { done: true };
      if (column.state === 'disposed') return { error: 'ERR_DISPOSED' };
      if (column.state === 'closed' || pass.left === 0) return { done: true };
      if (column.state === 'evicted') return { error: 'evicted' };
      const cells = this.cellsOf(column, this.pulled - (this.overfull ? 1 : 0));
      if (reader.position < cells.length) {
        pass.left--;
        column.furthest = Math.max(column.furthest, ++reader.position);
        return { value: cells[reader.position - 1] };
      }
      if (this.overfull) return { error: 'ERR_BUFFER_LIMIT' };
      if (this.ending) return this.ending;
      this.pull();
    }
  }

  toArray(pass) {
    const value = [];
    let step;
    while ('value' in (step = this.next(pass))) value.push(step.value);
    if (step.error === 'ERR_BUFFER_LIMIT') {
      (this.plan.replay ? pass : this.columns[pass.column]).position -= value.length;
      pass.left += value.length;
    }
    return step.done ? { value } : step;
  }

  peek(index, n) {
    const column = this.columns[index];
    const { position, furthest } = column;
    const step = this.toArray(this.open(index, n));
    Object.assign(column, { position, furthest });
    return step;
  }

  return(pass) {
    const column = this.columns[pass.column];
    if (!this.plan.replay && pass.whole && column.state === 'open') column.state = 'closed';
    pass.returned = true;
    this.settle();
  }

  dispose(column) {
    for (const each of column ? [column] : this.columns) each.state = 'disposed';
    if (!column) this.close({ done: true });
    this.settle();
  }

  settle() {
    // With replay, more keys may be asked for.
    if (this.plan.kind === 'splitBy' && this.plan.replay) return;
    if (this.columns.every(({ state }) => state !== 'open')) this.close({ done: true });
  }

  close(ending) {
    if (!this.ending) this.closes++;
    this.ending ??= ending;
  }

  pull() {
    const { fate, reentry } = this.plan;
    const index = this.pulls++;
    const isLast = index === this.table.length;
    if (isLast && fate === 'ends') this.ending = { done: true };
    if (isLast && fate === 'throws') this.ending = { error: 0 };
    if (reentry.at === index && reentry.does === 'dispose') this.dispose();
    if (reentry.at === index && reentry.does === 'disposeColumn') this.dispose(this.columns[0]);
    if (this.ending) return;
    if (isLast) this.close({ error: 'ERR_ROW_SHAPE' });
    else this.pulled++;
    if (this.plan.whenFull === 'drop-oldest') {
      for (const column of this.laggards) column.furthest = ++column.position;
    }
    if (this.plan.whenFull !== 'evict') return;
    for (const column of this.laggards) column.state = 'evicted';
    this.settle();
  }
}

export const cell = (row, column) => `${row}:${column}`;

/**
 * What a buffer of two columns must do, in terms of a plain array. Reads give `{ value }`,
 * `{ done }`, or `{ error }` with an error's code or the thrown value.
 */
export class Model {
  rows = [];
  pulls = 0;
  closes = 0;
  /** How the source stopped: `{ done }` or `{ error }`. */
  ending;
  disposed = false;
  columns = [0, 1].map(() => ({ state: 'open', position: 0, furthest: 0 }));

  constructor(readonly plan) {}

  get oldest() {
    if (this.plan.replay) return 0;
    const open = this.columns.filter(({ state }) => state === 'open');
    return Math.min(this.rows.length, ...open.map(({ furthest }) => furthest));
  }

  get figures() {
    const { rows, pulls, closes, disposed } = this;
    const buffered = disposed ? 0 : Math.min(rows.length - this.oldest, this.plan.maxBuffered);
    return { pulls, closes, pulled: rows.length, buffered, done: Boolean(this.ending), disposed };
  }

  open(column, left = Infinity, position = 0) {
    return { column, left, position, whole: left === Infinity, returned: false };
  }

  next(pass) {
    const column = this.columns[pass.column];
    const cursor = this.plan.replay ? pass : column;
    for (;;) {
      if (pass.returned) return { done: true };
      if (column.state === 'disposed') return { error: 'ERR_DISPOSED' };
      if (column.state === 'closed' || pass.left === 0) return { done: true };
      const limit = this.oldest + this.plan.maxBuffered;
      if (cursor.position < Math.min(this.rows.length, limit)) break;
      if (this.rows.length > limit) return { error: 'ERR_BUFFER_LIMIT' };
      if (this.ending) return this.ending;
      this.pull();
    }
    pass.left--;
    column.furthest = Math.max(column.furthest, ++cursor.position);
    return { value: this.rows[cursor.position - 1][pass.column] };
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

  return(pass) {
    const column = this.columns[pass.column];
    if (!this.plan.replay && pass.whole && column.state === 'open') column.state = 'closed';
    pass.returned = true;
    this.settle();
  }

  dispose(...columns) {
    for (const column of columns) this.columns[column].state = 'disposed';
    this.disposed = this.columns.every(({ state }) => state === 'disposed');
    this.settle();
  }

  settle() {
    if (this.columns.every(({ state }) => state !== 'open')) this.close({ done: true });
  }

  close(ending) {
    if (!this.ending) this.closes++;
    this.ending ??= ending;
  }

  pull() {
    const { length, fate, reentry } = this.plan;
    const index = this.pulls++;
    if (index === length && fate === 'ends') this.ending = { done: true };
    if (index === length && fate === 'throws') this.ending = { error: 0 };
    if (reentry.at === index && reentry.does === 'dispose') this.dispose(0, 1);
    if (reentry.at === index && reentry.does === 'disposeColumn') this.dispose(0);
    if (this.ending) return;
    if (index === length) this.close({ error: 'ERR_ROW_SHAPE' });
    else this.rows.push([cell(index, 0), cell(index, 1)]);
  }
}

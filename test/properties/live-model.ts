import { NOTHING } from './model.js';

/**
 * What the manual promises of a split over a source that pushes, with `readAhead` and `until`. Each
 * column has one reader, whose pass starts before the first item.
 */
export class LiveModel {
  /** The rows that the source has been given, and that have not been pulled. */
  backlog = [];
  /** The row that has been pulled and does not fit under the cap. */
  held;
  delivered = 0;
  isOver = false;
  readers;

  constructor(
    width,
    readonly plan,
  ) {
    this.readers = Array.from({ length: width }, () => ({ unread: [], isWaiting: false }));
  }

  /** What an abort of `until` does. */
  end() {
    if (this.held) this.deliver();
    this.isOver = true;
  }

  /** Goes on until nothing more can happen. Gives the answers to the waiting reads, by column. */
  settle() {
    const answers = [];
    const answer = (c, outcome) => {
      answers[c] = outcome;
      this.readers[c].isWaiting = false;
    };
    do {
      this.readers.forEach(({ isWaiting, isEvicted, unread }, c) => {
        if (!isWaiting) return;
        if (isEvicted) answer(c, { error: 'evicted' });
        else if (unread.length > 0) answer(c, { value: unread.shift() });
        else if (this.isOver) answer(c, { done: true });
      });
    } while (this.advance());
    if (this.held && this.plan.whenFull === 'throw')
      this.readers.forEach((r, c) => r.isWaiting && answer(c, { error: 'ERR_BUFFER_LIMIT' }));
    return answers;
  }

  /** Delivers one row, and tells whether it could. */
  advance() {
    const { readAhead, replay, maxBuffered, whenFull } = this.plan;
    const isWanted = readAhead || this.readers.some(({ isWaiting }) => isWaiting);
    if (this.isOver || !isWanted) return false;
    this.held ??= this.backlog.shift();
    if (!this.held) return false;
    if (replay === true && this.delivered >= maxBuffered) return false;
    const full = this.readers.filter(
      ({ unread }, c) => this.held[c] !== NOTHING && unread.length >= maxBuffered,
    );
    if (full.length > 0 && (whenFull === 'throw' || whenFull === 'wait')) return false;
    for (const reader of full) {
      if (whenFull === 'evict') Object.assign(reader, { isEvicted: true, unread: [] });
      else reader.unread.shift();
    }
    this.deliver();
    return true;
  }

  deliver() {
    this.readers.forEach(({ unread, isEvicted }, c) => {
      if (!isEvicted && this.held[c] !== NOTHING) unread.push(this.held[c]);
    });
    this.held = undefined;
    this.delivered++;
  }
}

import { defineMethod, DISPOSE } from '../disposal.js';
import { type Batch, whole } from '../helpers/batch.js';
import { type Callback, dropRule, filterRule, mapRule, takeRule } from '../helpers/rules.js';
import { CAN_REPEAT } from '../source/repeat.js';
import { quietly } from '../source/source.js';
import { printAs } from '../split/print.js';
import { Fifo } from '../store/fifo.js';
import { CellHelper, Chunks, type Input } from './helpers.js';
import { isEnd, type Stage } from './stage.js';

/** What every iterator of the sync side has. */
export abstract class SyncCursor implements Iterator<unknown>, Input {
  static {
    // Where [Symbol.iterator] and any native helpers live, even without a global Iterator.
    const iteratorPrototype: unknown = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    Object.setPrototypeOf(this.prototype, iteratorPrototype as object);
    defineMethod(this.prototype, DISPOSE, function (this: SyncCursor) {
      this.return();
    });
    printAs(this.prototype, 'Cursor', () => '{}');
  }

  abstract next(): IteratorResult<unknown>;

  /** Reads up to `count` cells. After a cap error, the cells that it had gathered stay unread. */
  abstract readMany(count: number): Batch;

  /** Ends the pass, and closes what that closes. */
  abstract leave(): void;

  /** Throws if the column behind it has been disposed or evicted. */
  abstract checkAlive(): void;

  abstract [CAN_REPEAT](error: unknown): boolean;

  return(value?: unknown): IteratorResult<unknown> {
    this.leave();
    return { value, done: true };
  }

  /** Leaves as `return` does, and throws `error`, as a generator that does not catch it would. */
  throw(error?: unknown): never {
    quietly(() => this.leave());
    throw error;
  }

  toArray(): unknown[] {
    return whole(this.readMany(Infinity));
  }

  map(fn: Callback): SyncCursor {
    return through(this, () => new CellHelper(this, mapRule(fn)));
  }

  filter(test: Callback): SyncCursor {
    return through(this, () => new CellHelper(this, filterRule(test)));
  }

  drop(n: number): SyncCursor {
    return through(this, () => new CellHelper(this, dropRule(n)));
  }

  take(n: number): SyncCursor {
    return through(this, () => new CellHelper(this, takeRule(n)));
  }

  chunks(n: number): SyncCursor {
    return through(this, () => new Chunks(this, n));
  }
}

/** As with the native helpers, a bad argument closes the cursor. */
function through(cursor: SyncCursor, make: () => Stage): SyncCursor {
  try {
    return new StageCursor(make());
  } catch (error) {
    return cursor.throw(error);
  }
}

/** The cursor of a helper or of `zip`. It lives here because it and its base need each other. */
export class StageCursor extends SyncCursor {
  readonly #stage: Stage;
  /** What a bulk read had gathered when it hit a cap. */
  #gathered: Fifo<unknown> | undefined = undefined;

  constructor(stage: Stage) {
    super();
    this.#stage = stage;
  }

  next(): IteratorResult<unknown> {
    const item = this.#gathered === undefined ? this.#stage.pull() : this.readMany(1).cells[0];
    const done = isEnd(item);
    return { value: done ? undefined : item, done };
  }

  readMany(count: number): Batch {
    const stage = this.#stage;
    const gathered = this.#gathered ?? new Fifo();
    this.#gathered = undefined;
    let failure: Batch['failure'];
    try {
      for (let item; gathered.length < count && !isEnd((item = stage.pull()));) gathered.push(item);
    } catch (error) {
      if (stage[CAN_REPEAT](error)) {
        this.#keep(gathered);
        throw error;
      }
      failure = { error };
    }
    stage.checkAlive();
    const cells = gathered.take(count);
    this.#keep(gathered);
    return { cells, failure };
  }

  leave(): void {
    this.#gathered = undefined;
    this.#stage.leave();
  }

  checkAlive(): void {
    this.#stage.checkAlive();
  }

  [CAN_REPEAT](error: unknown): boolean {
    return this.#stage[CAN_REPEAT](error);
  }

  #keep(gathered: Fifo<unknown>): void {
    if (gathered.length > 0) this.#gathered = gathered;
  }
}

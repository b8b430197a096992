import { ASYNC_DISPOSE } from '../disposal.js';
import { type Batch, whole } from '../helpers/batch.js';
import { type Callback, dropRule, filterRule, mapRule, takeRule } from '../helpers/rules.js';
import { ignore } from '../source/adapter.js';
import { CAN_REPEAT } from '../source/repeat.js';
import { printAs } from '../split/print.js';
import { Fifo } from '../store/fifo.js';
import { Calls } from './calls.js';
import { CellHelper, Chunks, type Helper, type Input } from './helpers.js';

/** What every iterator of the async side has. Calls may overlap, and are answered in order. */
export abstract class WaitingCursor implements AsyncIterator<unknown>, Input {
  static {
    printAs(this.prototype, 'AsyncCursor', () => '{}');
  }

  abstract next(): Promise<IteratorResult<unknown>>;

  /** Reads up to `count` cells. After a cap error, the cells that it had gathered stay unread. */
  abstract readMany(count: number): Promise<Batch>;

  /** Ends the pass and its waiting calls at once, and closes what that closes. */
  abstract leave(): Promise<void>;

  /** Throws if the column behind it has been disposed or evicted. */
  abstract checkAlive(): void;

  abstract [CAN_REPEAT](error: unknown): boolean;

  [Symbol.asyncIterator](): this {
    return this;
  }

  async return(value?: unknown): Promise<IteratorResult<unknown>> {
    const [, settled] = await Promise.all([this.leave(), value]);
    return { value: settled, done: true };
  }

  /** Leaves as `return` does, and throws `error`, as a generator that does not catch it would. */
  async throw(error?: unknown): Promise<never> {
    await this.leave().catch(ignore);
    throw error;
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  toArray(): Promise<unknown[]> {
    return this.readMany(Infinity).then(whole);
  }

  map(fn: Callback): WaitingCursor {
    return through(this, () => new CellHelper(this, mapRule(fn)));
  }

  filter(test: Callback): WaitingCursor {
    return through(this, () => new CellHelper(this, filterRule(test)));
  }

  drop(n: number): WaitingCursor {
    return through(this, () => new CellHelper(this, dropRule(n)));
  }

  take(n: number): WaitingCursor {
    return through(this, () => new CellHelper(this, takeRule(n)));
  }

  chunks(n: number): WaitingCursor {
    return through(this, () => new Chunks(this, n));
  }
}

/** As with the native helpers, a bad argument closes the cursor. */
function through(cursor: WaitingCursor, make: () => Helper): WaitingCursor {
  try {
    return new HelperCursor(make());
  } catch (error) {
    cursor.leave().catch(ignore);
    throw error;
  }
}

/** The cursor of a helper. It lives here because it and its base need each other. */
class HelperCursor extends WaitingCursor {
  readonly #helper: Helper;
  readonly #calls = new Calls();
  /** The items for the oldest call, or those that a bulk read had when it hit a cap. */
  readonly #gathered = new Fifo<unknown>();
  #serving = false;
  #left = false;

  constructor(helper: Helper) {
    super();
    this.#helper = helper;
  }

  next(): Promise<IteratorResult<unknown>> {
    return this.#whenServed(this.#calls.one());
  }

  readMany(count: number): Promise<Batch> {
    return this.#whenServed(this.#calls.many(count));
  }

  leave(): Promise<void> {
    this.#left = true;
    while (this.#calls.waiting) this.#answer();
    this.#gathered.take(Infinity);
    return this.#helper.leave();
  }

  checkAlive(): void {
    this.#helper.checkAlive();
  }

  [CAN_REPEAT](error: unknown): boolean {
    return this.#helper[CAN_REPEAT](error);
  }

  #whenServed<T>(answer: Promise<T>): Promise<T> {
    if (this.#left) this.#answer();
    else if (!this.#serving) void this.#serve();
    return answer;
  }

  /** Answers the calls one by one. `leave` may answer them all first, while this waits. */
  async #serve(): Promise<void> {
    const helper = this.#helper;
    const calls = this.#calls;
    const gathered = this.#gathered;
    this.#serving = true;
    while (calls.waiting) {
      let failure: Batch['failure'];
      try {
        if (gathered.length > 0) helper.checkAlive();
        while (helper.open && gathered.length < (calls.count ?? 1)) {
          const waiting = helper.use(await helper.ask(), gathered);
          if (waiting !== undefined) await waiting;
        }
      } catch (error) {
        failure = { error };
      }
      if (!this.#left) this.#answer(failure);
    }
    this.#serving = false;
  }

  /** Answers the oldest call with what has been gathered for it. */
  #answer(failure?: Batch['failure']): void {
    const calls = this.#calls;
    const gathered = this.#gathered;
    const { count } = calls;
    try {
      // Disposal and eviction are no failure to give a short chunk before.
      if (failure) this.#helper.checkAlive();
      if (failure && (count === undefined || this[CAN_REPEAT](failure.error))) throw failure.error;
      if (count !== undefined) return calls.answer({ cells: gathered.take(count), failure });
      const done = gathered.length === 0;
      calls.answer({ value: done ? undefined : gathered.shift(), done });
    } catch (error) {
      calls.reject(error);
    }
  }
}

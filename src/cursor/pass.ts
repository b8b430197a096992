import { type Closing, type Input, WAIT } from '../source/input.js';
import type { Chain } from './chain.js';

/**
 * What stands behind a cursor, on both sides: a pass over a column, or a stage that computes items.
 *
 * A bulk read first gathers its items, and takes them only when it has all it will get. So if it is
 * interrupted, by a cap or by having to wait, they are there for the next read.
 */
export abstract class Pass implements Input {
  abstract readonly chain: Chain;

  abstract pull(): unknown;

  abstract close(reason?: unknown): Closing;

  /** Gathers until there are `count` items or no more, and gives `false` if it has to wait. */
  protected abstract gather(count: number): boolean;

  /** Ends the bulk read that is under way, if any, with up to `count` of its items. */
  abstract takeGathered(count: number): unknown[];

  /** Whether an error ends the items, unlike a cap error. A stage throws here after disposal. */
  protected abstract isFailure(error: unknown): boolean;

  /** Says that a consumer which a cap error has stopped will not repeat its read. */
  discard?(): void;

  /** Has the next read throw a failure, where it would not do so anyway. */
  protected postpone?(error: unknown): void;

  /**
   * The next `count` items, fewer at the end, or `WAIT`. The items before a failure come out first,
   * except that a read to the end throws at once.
   */
  pullMany(count: number): unknown[] | typeof WAIT {
    try {
      if (!this.gather(count)) return WAIT;
    } catch (error) {
      if (!this.isFailure(error)) throw error;
      const items = this.takeGathered(count);
      if (count === Infinity || items.length === 0) throw error;
      this.postpone?.(error);
      return items;
    }
    return this.takeGathered(count);
  }
}

/** What a helper reads from: a pass, or on the async side a stand-in that queues for one. */
export type Upstream = Pick<Pass, 'chain' | 'pull' | 'pullMany' | 'close'>;

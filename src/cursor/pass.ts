import type { Input } from '../source/input.js';
import type { Origins } from './origins.js';

/** What a sync cursor reads from: a pass over a column, or a stage that computes its items. */
export interface Pass extends Input {
  readonly origins: Origins;
  /**
   * A bulk read: the next `count` items, or fewer at the end. If a cap error interrupts it, the
   * items that it has gathered are kept for the next read. If the source fails, it returns the
   * items from before the failure, and the next read throws. A read of `Infinity` items throws at
   * once instead.
   */
  pullMany(count: number): unknown;
}

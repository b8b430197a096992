import { checkInteger } from '../arguments.js';
import type { Split } from './split.js';

/** The cells of a bulk read, and the failure that cut it short if one did. */
export interface Batch {
  cells: unknown[];
  failure?: { error: unknown } | undefined;
}

/** The cells of a batch that reached its end. */
export function whole({ cells, failure }: Batch): unknown[] {
  if (failure) throw failure.error;
  return cells;
}

export function checkReplay(method: string, split: Split<unknown>): void {
  if (!split.dealer.settings.replay) throw new TypeError(`${method}() needs replay: true.`);
}

/** The position for `at(index)`. */
export function checkIndex(split: Split<unknown>, index: number): number {
  checkReplay('at', split);
  return checkInteger('index', index, 0, Number.MAX_SAFE_INTEGER);
}

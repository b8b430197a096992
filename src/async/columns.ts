import { checkOptions } from '../arguments.js';
import { AsyncCursor } from '../cursor/async-cursor.js';
import { ASYNC_DISPOSE } from '../disposal.js';
import type { AsyncSource } from '../source/async-input.js';
import type { ColumnPass } from '../split/column-pass.js';
import { ColumnSet, type SetSide } from '../split/column-set.js';
import { BaseColumn } from '../split/column.js';
import { ASYNC_OPTIONS, BUFFER_OPTIONS, settingsOf } from '../split/options.js';
import type { MakeRouter } from '../split/router.js';
import { UnsizedColumns } from '../split/unsized-columns.js';
import { variant } from '../split/variant.js';
import { ColumnQueue } from './column-queue.js';
import { liveSettingsOf, LiveSplit } from './live-split.js';
import { AsyncSplit } from './split.js';

const Column = variant(BaseColumn, 'AsyncColumn', ASYNC_DISPOSE);
BaseColumn.makeIterable(Column.prototype, Symbol.asyncIterator);

const SIDE: SetSide = {
  usingKey: ASYNC_DISPOSE,
  Unsized: variant(UnsizedColumns, 'AsyncColumns', ASYNC_DISPOSE),
  makeColumn: (split, state, readEnd) => new Column(split, state, readEnd, SIDE),
  makeCursor: (pass) => new AsyncCursor(new ColumnQueue(pass as ColumnPass<AsyncSplit>)),
  async after(read, finish, cleanUp) {
    try {
      return finish((await read()) as never);
    } finally {
      cleanUp?.();
    }
  },
};

/** Checks the options, opens the source and splits it. */
export function splitAsync(
  source: AsyncSource<unknown>,
  given: unknown,
  makeRouter: MakeRouter,
  known = BUFFER_OPTIONS,
): ColumnSet {
  const options = checkOptions([...known, ...ASYNC_OPTIONS], given);
  const router = makeRouter(settingsOf(options), options);
  const live = liveSettingsOf(options);
  if (live.readAhead || live.until)
    return columnsOf(new LiveSplit(source, router, options.signal, live));
  return columnsOf(new AsyncSplit(source, router, options.signal));
}

export function columnsOf(split: AsyncSplit): ColumnSet {
  return new ColumnSet(split, SIDE);
}

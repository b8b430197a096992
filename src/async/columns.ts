import { checkOptions } from '../arguments.js';
import { AsyncCursor } from '../cursor/async-cursor.js';
import { ASYNC_DISPOSE } from '../disposal.js';
import { defineMethod } from '../methods.js';
import type { AsyncSource } from '../source/async-input.js';
import type { ColumnPass } from '../split/column-pass.js';
import { ColumnSet, type SetSide } from '../split/column-set.js';
import { BaseColumn } from '../split/column.js';
import { BUFFER_OPTIONS, settingsOf } from '../split/options.js';
import type { MakeRouter } from '../split/router.js';
import { UnsizedColumns } from '../split/unsized-columns.js';
import { variant } from '../split/variant.js';
import { ColumnCalls } from './column-calls.js';
import { AsyncSplit } from './split.js';

const Column = variant(BaseColumn, 'AsyncColumn', ASYNC_DISPOSE);
defineMethod(Column.prototype, Symbol.asyncIterator, Reflect.get(BaseColumn.prototype, 'values'));

const SIDE: SetSide = {
  usingKey: ASYNC_DISPOSE,
  Unsized: variant(UnsizedColumns, 'AsyncColumns', ASYNC_DISPOSE),
  makeColumn: (split, state, cells) => new Column(split, state, cells, SIDE),
  makeCursor: (pass) => new AsyncCursor(new ColumnCalls(pass as ColumnPass<AsyncSplit>)),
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
  const options = checkOptions([...known, 'signal'], given);
  const router = makeRouter(settingsOf(options), options);
  return new ColumnSet(new AsyncSplit(source, router, options.signal), SIDE);
}

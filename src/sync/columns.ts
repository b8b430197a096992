import { SyncCursor } from '../cursor/sync-cursor.js';
import { checkOptions } from '../internal/arguments.js';
import { DISPOSE } from '../internal/disposal.js';
import type { Source } from '../source/source.js';
import { ColumnSet, type SetSide } from '../split/column-set.js';
import { BaseColumn } from '../split/column.js';
import { ASYNC_OPTIONS, settingsOf, WHOLE_ITEM_OPTIONS } from '../split/options.js';
import type { MakeRouter, Router } from '../split/router.js';
import { UnsizedColumns } from '../split/unsized-columns.js';
import { variant } from '../split/variant.js';
import { SyncSplit } from './split.js';

const Column = variant(BaseColumn, 'Column', DISPOSE);
BaseColumn.makeIterable(Column.prototype, Symbol.iterator);

const SIDE: SetSide = {
  usingKey: DISPOSE,
  Unsized: variant(UnsizedColumns, 'Columns', DISPOSE),
  makeColumn: (split, state, readEnd) => new Column(split, state, readEnd, SIDE),
  makeCursor: (pass) => new SyncCursor(pass),
  after(read, finish, cleanUp) {
    try {
      return finish(read() as never);
    } finally {
      cleanUp?.();
    }
  },
};

/** Checks the options, opens the source and splits it. `twin` names the function for async ones. */
export function splitSync<R extends Router>(
  source: Source<unknown>,
  twin: string,
  given: unknown,
  makeRouter: MakeRouter<R>,
  known = WHOLE_ITEM_OPTIONS,
): ColumnSet<R> {
  const options = checkOptions(known.names, given, twin, known.advise, ASYNC_OPTIONS);
  const router = makeRouter(settingsOf(options, twin), options);
  return new ColumnSet(new SyncSplit(source, router, twin), SIDE);
}

import { checkOptions } from '../../internal/arguments.js';
import { ASYNC_DISPOSE } from '../../internal/disposal.js';
import { type AsyncSource, openAdapter } from '../../source/async-input.js';
import { checkSignal } from '../../source/signal.js';
import type { ColumnPass } from '../../split/column-pass.js';
import { ColumnSet, type SetSide } from '../../split/column-set.js';
import { BaseColumn } from '../../split/column.js';
import { COLUMN_WORDING, type Wording } from '../../split/messages.js';
import { ASYNC_OPTIONS, settingsOf, WHOLE_ITEM_OPTIONS } from '../../split/options.js';
import type { MakeRouter, Router } from '../../split/router.js';
import { UnsizedColumns } from '../../split/unsized-columns.js';
import { variant } from '../../split/variant.js';
import { ReadOnceStore } from '../../store/read-once-store.js';
import { AsyncCursor } from '../cursor/cursor.js';
import { ColumnQueue } from './column-queue.js';
import { liveSettingsOf, LiveSplit } from './live-split.js';
import { RevocableStore } from './revocable-store.js';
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

const WORDING: Wording = {
  ...COLUMN_WORDING,
  disposed: (subject) =>
    `${COLUMN_WORDING.disposed(subject)} To return a read from an \`await using\` scope, write ` +
    '`return await`. To stop a loop quietly, loop over `const cursor = column.values()` and call ' +
    '`cursor.return()` in place of dispose().',
};

/** Checks the options, opens the source and splits it. */
export function splitAsync<R extends Router>(
  source: AsyncSource<unknown>,
  given: unknown,
  makeRouter: MakeRouter<R>,
  known = WHOLE_ITEM_OPTIONS,
): ColumnSet<R> {
  const options = checkOptions([...known.names, ...ASYNC_OPTIONS], given, undefined, known.advise);
  const ReadOnce = options.signal === undefined ? ReadOnceStore : RevocableStore;
  const router = makeRouter(settingsOf(options, undefined, ReadOnce), options);
  const live = liveSettingsOf(options);
  const settings = { ...live, signal: checkSignal(options.signal), wording: WORDING };
  const Split = live.readAhead || live.until ? LiveSplit : AsyncSplit;
  return columnsOf(new Split(openAdapter(source, 'source', router.settings.cap), router, settings));
}

export function columnsOf<R extends Router>(split: AsyncSplit<R>): ColumnSet<R> {
  return new ColumnSet(split, SIDE);
}

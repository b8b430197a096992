import { BufferLimitError } from '../errors.js';
import type { ColumnState } from './column-state.js';
import type { Router } from './router.js';

/** For a read that needs the item at `index`. With replay, no one column is the laggard. */
export function capError(router: Router, index: number, laggard: ColumnState): BufferLimitError {
  const { replay, cap } = router.settings;
  const advice = replay
    ? 'Raise it, or pass replay: false to hold only the unread rows'
    : `Read or dispose the lagging column ${router.nameOf(laggard)}`;
  return new BufferLimitError(`Row ${index} is past maxBuffered (${cap}). ${advice}.`, {
    column: replay ? undefined : laggard.key,
  });
}

export function evictionError(router: Router, index: number, column: ColumnState): Error {
  return new BufferLimitError(
    `Column ${router.nameOf(column)} was evicted at row ${index}, because its unread cells had ` +
      `reached maxBuffered (${router.settings.cap}). Read it sooner, or raise that.`,
    { column: column.key },
  );
}

export function lateError(position: number): TypeError {
  return new TypeError(
    `Column ${position} is not stored: with replay: false, ask for it before the first pull, ` +
      'by destructuring, by index or with column().',
  );
}

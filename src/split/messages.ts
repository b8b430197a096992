import { BufferLimitError, DisposedError } from '../errors.js';
import { type ColumnState, HIDDEN } from './column-state.js';
import type { Router } from './router.js';

/** The messages that depend on which function the user called. */
export interface Wording {
  /** `subject` is the column or the buffer, as the start of a sentence. */
  disposed(subject: string): string;
  /** `subject` is the column or the pass. `row` is the index of the item that did not fit. */
  evicted(subject: string, row: number, cap: number): string;
}

export const COLUMN_WORDING: Wording = {
  disposed: (subject) =>
    `${subject} is disposed. Read it before dispose(), or the end of its using scope.`,
  evicted: (subject, row, cap) =>
    `${subject} was evicted at row ${row}, because its unread cells had reached maxBuffered ` +
    `(${cap}). Read it sooner, or raise that.`,
};

/** The error for a read that needs the item at `index`. With `replay: true` it names no column. */
export function capError(router: Router, index: number, laggard: ColumnState): BufferLimitError {
  const { keepsAll, replay, cap } = router.settings;
  const advice = keepsAll
    ? 'Raise it, or hold less: the last n rows with replay: n, or the unread ones with replay: false'
    : `Read or ${replay ? 'leave the lagging pass over' : 'dispose the lagging'} column ${router.nameOf(laggard)}`;
  return new BufferLimitError(`Row ${index} is past maxBuffered (${cap}). ${advice}.`, {
    column: keepsAll ? undefined : laggard.key,
  });
}

export function evictionError(
  wording: Wording,
  router: Router,
  index: number,
  column: ColumnState,
): Error {
  const { replay, cap } = router.settings;
  const subject = `${replay ? 'A pass over column' : 'Column'} ${router.nameOf(column)}`;
  return new BufferLimitError(wording.evicted(subject, index, cap), { column: column.key });
}

export function disposedError(wording: Wording, router: Router, column: ColumnState): Error {
  const subject = column.position === HIDDEN ? 'The buffer' : `Column ${router.nameOf(column)}`;
  return new DisposedError(wording.disposed(subject));
}

export function tooOldError(router: Router, index: number, column: ColumnState): Error {
  const { window } = router.settings;
  const oldest = column.store.length - window;
  return new BufferLimitError(
    `Index ${index} of column ${router.nameOf(column)} is no longer kept. The oldest index kept is ` +
      `${oldest}. Start from there, or raise replay (${window}).`,
    { column: column.key, oldest },
  );
}

export function lateError(position: number): TypeError {
  return new TypeError(
    `Column ${position} is not stored: with replay: false, ask for it before the first pull, ` +
      'by destructuring, by index or with column().',
  );
}

/** The error for a column, or `toArrays()`, that was asked for after the last column's disposal. */
export function closedBeforeError(router: Router, column: ColumnState): DisposedError {
  const subject = column.position === HIDDEN ? 'The rows' : `Column ${router.nameOf(column)}`;
  return new DisposedError(
    `${subject} cannot be read: the source was closed because every column taken until then had ` +
      'been disposed. To avoid that, take the columns that you need first, before you dispose any.',
  );
}

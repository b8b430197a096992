// Ties the classes that users hold to their public interfaces, so that a missing or misspelt member
// fails the type check. The classes cannot say `implements`: their items are `unknown`, and some
// serve both a sync and an async interface. No file imports this one.

import type { AsyncCursor as AsyncCursorClass } from './async/cursor/cursor.js';
import type { AsyncGroups } from './async/split-by.js';
import type { AsyncColumn, AsyncCursor } from './async/types.js';
import type { SyncCursor } from './cursor/sync-cursor.js';
import type { MembersOf } from './internal/types.js';
import type { BaseColumn } from './split/column.js';
import type { BaseGroups } from './split/groups.js';
import type { Groups } from './sync/split-by.js';
import type { Column, Cursor } from './sync/types.js';

type Implements<Class extends MembersOf<Public>, Public> = Class;

export type Conformance = [
  Implements<BaseColumn, Column<unknown>>,
  Implements<BaseColumn, AsyncColumn<unknown>>,
  Implements<SyncCursor, Cursor<unknown>>,
  Implements<AsyncCursorClass, AsyncCursor<unknown>>,
  Implements<BaseGroups, Groups<unknown, unknown>>,
  Implements<BaseGroups, AsyncGroups<unknown, unknown>>,
];

export { type Broadcast, broadcast, type BroadcastOptions } from './async/broadcast.js';
export { fanOut, type FanOutOptions } from './async/fan-out.js';
export { partitionAsync } from './async/partition.js';
export { type AsyncGroups, splitByAsync } from './async/split-by.js';
export { memoizeAsync, teeAsync } from './async/tee.js';
export { AsyncTupleEnumerable } from './async/tuple-enumerable.js';
export type {
  AsyncBufferOptions,
  AsyncColumn,
  AsyncColumns,
  AsyncCursor,
  UnzipLazyAsyncOptions,
  ZipAsyncOptions,
} from './async/types.js';
export { unzipLazyAsync } from './async/unzip-lazy.js';
export { zipAsync } from './async/zip.js';
export { BufferLimitError, CellError, DisposedError, RowShapeError } from './errors.js';
export type { Named } from './rows/names.js';
export type { CellIn, Cells, Picked } from './rows/types.js';
export type { Unzipped } from './rows/unzipped.js';
export type { RowOptions } from './rows/options.js';
export type { BufferOptions } from './split/options.js';
export type { UnzipAsyncOptions, UnzipOptions } from './eager/types.js';
export { unzip } from './eager/unzip.js';
export { unzipAsync } from './eager/unzip-async.js';
export type { Keyed } from './eager/keyed/keyed-types.js';
export { unzipKeyed } from './eager/unzip-keyed.js';
export { unzipKeyedAsync } from './eager/unzip-keyed-async.js';
export type { AsyncSource } from './source/async-input.js';
export type { Source } from './source/source.js';
export { partition } from './sync/partition.js';
export { type Groups, splitBy } from './sync/split-by.js';
export { memoize, tee } from './sync/tee.js';
export { TupleEnumerable } from './sync/tuple-enumerable.js';
export type { Column, Columns, Cursor, UnzipLazyOptions, ZipOptions } from './sync/types.js';
export { unzipLazy } from './sync/unzip-lazy.js';
export { zip } from './sync/zip.js';

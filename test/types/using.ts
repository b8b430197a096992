import {
  AsyncTupleEnumerable,
  memoize,
  memoizeAsync,
  TupleEnumerable,
  unzipLazy,
  unzipLazyAsync,
  zip,
} from 'tuple-enumerable';
import { asyncRows, rows, typeOf } from './expect.js';

export async function scopes() {
  using columns = unzipLazy(rows);
  using table = new TupleEnumerable(rows);
  using column = memoize(rows);
  await using asyncColumns = unzipLazyAsync(asyncRows, { signal: AbortSignal.timeout(1) });
  await using asyncTable = new AsyncTupleEnumerable(asyncRows);
  await using asyncColumn = memoizeAsync(new ReadableStream<number>());
  typeOf(columns[0].values().map(String).toArray()).is<string[]>();
  typeOf(zip(column).drop(1).toArray()).is<[[number, string]][]>();
  typeOf(await asyncColumn.toArray()).is<number[]>();
  // @ts-expect-error async columns need await using
  using wrong = unzipLazyAsync(asyncRows);
  return [table, asyncColumns, asyncTable, wrong];
}

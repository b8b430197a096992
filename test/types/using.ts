import {
  AsyncTupleEnumerable,
  fanOut,
  memoize,
  memoizeAsync,
  splitBy,
  splitByAsync,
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
  using groups = splitBy(rows, 0);
  await using asyncGroups = splitByAsync(asyncRows, 0);
  using pass = groups.get(1).map(String);
  const [response] = await fanOut(asyncRows, [(_, signal) => fetch('/', { signal })]);
  typeOf(response).is<Response>();
  let cursor = memoize([1]).values();
  cursor = cursor.flatMap((n) => [n, n]);
  const native: IteratorObject<number> = cursor;
  typeOf(pass.flatMap((text) => [text.length]).toArray()).is<number[]>();
  typeOf(columns[0].values().map(String).toArray()).is<string[]>();
  typeOf(zip(column).drop(1).toArray()).is<[[number, string]][]>();
  typeOf(await asyncColumn.toArray()).is<number[]>();
  // @ts-expect-error async columns need await using
  using wrong = unzipLazyAsync(asyncRows);
  return [native, table, asyncGroups, asyncColumns, asyncTable, wrong];
}

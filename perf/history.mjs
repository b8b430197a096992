import * as ours from 'tuple-enumerable';
import { allInTurn, manyShapes } from './sources.mjs';

/** Uses a splitter as a large application would have: on many widths, cell types and sources. */
export function useOnManyShapes(split, isOurs) {
  for (const rows of manyShapes()) {
    const width = rows[0].length;
    const pickers = rows[0].map((_, j) => (cells) => cells[j]);
    const first = (columns) => pickers.map((_, j) => columns[j]);
    let i = 0;
    const handWritten = {
      next: () => ({ done: i === rows.length, value: rows[i++] }),
      [Symbol.iterator]: () => handWritten,
    };
    const generator = (function* () {
      yield* rows;
    })();
    for (const source of [rows, new Set(rows), handWritten, generator])
      allInTurn(first(split(source, pickers)));
    if (!isOurs) continue;
    allInTurn(ours.unzipLazy(rows, { width, replay: false, maxBuffered: rows.length }));
    allInTurn(ours.unzipLazy(rows, (cells) => cells.toReversed(), { width, ragged: 'pad' }));
    allInTurn(ours.unzipLazy(rows, [0]));
    allInTurn(ours.tee(rows));
  }
}

import * as ours from 'tuple-enumerable';
import { allInTurn } from './sources.mjs';

const CELLS = [(i) => i, (i) => i / 3, String, (i) => [i], (i) => (i & 1 ? 'odd' : i)];

/** Uses a splitter as a large application would have: on many widths, cell types and sources. */
export function useOnManyShapes(split, isOurs) {
  for (let width = 1; width <= 6; width++) {
    for (let shift = 0; shift < CELLS.length; shift++) {
      const row = (i) =>
        Array.from({ length: width }, (_, j) => CELLS[(j + shift) % CELLS.length](i));
      const rows = Array.from({ length: 2000 }, (_, i) => row(i));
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
}

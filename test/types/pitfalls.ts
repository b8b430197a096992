import { type Column, unzipLazy } from 'tuple-enumerable';
import { rows, typeOf } from './expect.js';

function* untyped() {
  yield [1, 'a'];
}
function* asConst(n: number, text: string) {
  yield [n, text] as const;
}

typeOf(unzipLazy(untyped())[0]!).is<Column<string | number>>();
typeOf(unzipLazy(asConst(1, 'a'))[0]).is<Column<number>>();
export const [a, b, oneTooMany] = unzipLazy(rows);

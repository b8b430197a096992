import {
  type BufferOptions,
  type Column,
  tee,
  teeAsync,
  unzip,
  unzipKeyed,
  unzipLazy,
} from 'tuple-enumerable';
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

const [xs] = unzip(rows);
// @ts-expect-error an empty source gives no columns
export const unsized = xs.length;
export const sized = unzip(rows, { width: 2 })[0].length;

declare const promise: Promise<[number, string][]>;
// @ts-expect-error the compiler tries only the last overload
promise.then(unzip);
promise.then((pairs) => unzip(pairs));

declare const options: BufferOptions;
export const bothSides = [tee(rows, 2, options), teeAsync(rows, 2, options)];

// This into leaves `y` out, but its type cannot say so.
const into = Object.fromEntries([['x', Float32Array]]);
export const wronglyTyped: Float32Array = unzipKeyed([{ x: 1, y: 2 }], ['x', 'y'], { into }).y;
const declared: Record<string, Float32ArrayConstructor | ArrayConstructor> = into;
// @ts-expect-error so declared, it may be a plain array
export const rightlyTyped: Float32Array = unzipKeyed([{ y: 2 }], ['y'], { into: declared }).y;

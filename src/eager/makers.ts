// The constructors that the option `into` takes.

import { badArgument } from '../internal/arguments.js';

/** An array or a typed array. */
export type AnyArray = { [index: number]: unknown; length: number; fill(cell: unknown): AnyArray };
export type Maker = new (length: number) => AnyArray;

export function checkInto(into: unknown): Maker[] {
  if (!Array.isArray(into)) throw badArgument('into', 'a list of constructors', into);
  const makers: Maker[] = [];
  // `Array.from`, and a name for every constructor, would slow `short-into` in perf/.
  for (let i = 0; i < into.length; i++) {
    const maker: unknown = into[i];
    if (!isMaker(maker)) throw notAMaker(`into[${i}]`, maker);
    makers.push(maker);
  }
  return makers;
}

/** Whether it is the `Array` of any realm. Unlike that of a subclass, its prototype is an array. */
export function isArrayMaker(maker: unknown): boolean {
  return typeof maker === 'function' && Array.isArray(maker.prototype) && maker.name === 'Array';
}

export function isTypedArrayMaker(maker: unknown): boolean {
  return typeof maker === 'function' && 'BYTES_PER_ELEMENT' in maker;
}

export function checkMaker(name: string, maker: unknown): Maker {
  if (isMaker(maker)) return maker;
  throw notAMaker(name, maker);
}

function isMaker(maker: unknown): maker is Maker {
  return isTypedArrayMaker(maker) || isArrayMaker(maker);
}

function notAMaker(name: string, maker: unknown): Error {
  return badArgument(name, "Array or a typed array's constructor", maker);
}

export function holdsBigInts(maker: Maker): boolean {
  return builtInOf(maker).name.startsWith('Big');
}

/** The built-in constructor behind a subclass. Its arrays convert cells as the subclass's do. */
export function builtInOf(maker: Maker): Maker {
  if (maker === Array || Object.hasOwn(maker, 'BYTES_PER_ELEMENT') || isArrayMaker(maker))
    return maker;
  return builtInOf(Object.getPrototypeOf(maker) as Maker);
}

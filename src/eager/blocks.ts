import { badArgument } from '../internal/arguments.js';

/** An array or a typed array. */
export type Block = { [index: number]: unknown; length: number; fill(cell: unknown): Block };
export type Maker = new (length: number) => Block;

interface TypedBlock extends Block {
  set(cells: Block, offset: number): void;
}

export function checkInto(into: unknown): Maker[] {
  if (!Array.isArray(into)) throw badArgument('into', 'a list of constructors', into);
  return Array.from(into, (maker, i) => checkMaker(`into[${i}]`, maker));
}

/** Whether it is the `Array` of any realm. Unlike that of a subclass, its prototype is an array. */
export function isArrayMaker(maker: unknown): boolean {
  return typeof maker === 'function' && Array.isArray(maker.prototype) && maker.name === 'Array';
}

export function isTypedArrayMaker(maker: unknown): boolean {
  return typeof maker === 'function' && 'BYTES_PER_ELEMENT' in maker;
}

export function checkMaker(name: string, maker: unknown): Maker {
  if (isArrayMaker(maker) || isTypedArrayMaker(maker)) return maker as Maker;
  throw badArgument(name, "Array or a typed array's constructor", maker);
}

/** The built-in constructor behind a subclass. Its blocks convert cells as the column would. */
export function builtInOf(maker: Maker): Maker {
  if (maker === Array || Object.hasOwn(maker, 'BYTES_PER_ELEMENT') || isArrayMaker(maker))
    return maker;
  return builtInOf(Object.getPrototypeOf(maker) as Maker);
}

/** With `Array` spelled out, V8 learns the kind of elements and need not convert each block. */
export function newBlock(maker: Maker, size: number): Block {
  return maker === Array ? new Array<unknown>(size) : new maker(size);
}

/** One block of `size` cells that starts with the first `count` cells of these. */
export function join(blocks: Block[], count: number, maker: Maker, size: number): Block {
  if (blocks.length === 0) return newBlock(maker, size);
  if (maker === Array) {
    blocks.at(-1)!.length -= sum(blocks) - count;
    const cells = blocks.length === 1 ? blocks[0] : ([] as unknown[]).concat(...blocks);
    return size === count ? cells : (cells as unknown[]).concat(new Array(size - count));
  }
  if (blocks.length === 1 && blocks[0].length === size && blocks[0] instanceof maker) {
    return blocks[0];
  }
  const cells = new maker(size) as TypedBlock;
  let offset = 0;
  for (const block of blocks) {
    // The `Array` of another realm comes here too.
    if (offset + block.length <= count && !Array.isArray(cells)) cells.set(block, offset);
    else for (let i = offset; i < count; i++) cells[i] = block[i - offset];
    offset += block.length;
  }
  return cells;
}

function sum(blocks: Block[]): number {
  return blocks.reduce((total, { length }) => total + length, 0);
}

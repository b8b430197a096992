// The table of `convert: 'checked'`, against a model that works with exact fractions.
import { expect } from 'chai';
import fc from 'fast-check';
import { CellError, unzip } from '../../src/index.js';
import { settings } from './settings.js';

const FLOATS = [Float32Array, Float64Array];
// prettier-ignore
const INTEGERS = [
  Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array,
  BigInt64Array, BigUint64Array,
];
const REFUSED = Symbol('refused');

// Each arbitrary gives a cell together with what it stands for: the nearest `number`, whether it
// `isFinite`, its `whole` value if it has one, and whether a 64-bit array takes it `exactly`.

const nearLimits = fc
  .tuple(
    fc.constantFrom(0n, 7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n, 128n, 1024n),
    fc.bigInt(-2n, 2n),
  )
  .chain(([bits, step]) => fc.constantFrom(2n ** bits + step, -(2n ** bits) + step));
const integers = fc.oneof(nearLimits, fc.bigInt(-300n, 300n), fc.bigInt());
const spaces = fc.string({ unit: fc.constantFrom(' ', '\t', '\r', '\n', '\u00a0'), maxLength: 2 });

const numbers = fc.oneof(fc.double(), integers.map(Number)).map((n) => ({
  cell: n,
  number: n,
  isFinite: Number.isFinite(n),
  whole: Number.isInteger(n) ? BigInt(n) : undefined,
}));

const exact = fc.oneof(integers, fc.boolean()).map((cell) => ({
  cell,
  number: Number(cell),
  isFinite: true,
  whole: BigInt(cell),
  exactly: true,
}));

const decimals = fc
  .record({
    digits: integers,
    zeros: fc.nat(2),
    plus: fc.constantFrom('', '+'),
    fraction: fc.option(fc.stringMatching(/^0{0,25}\d?$/), { freq: 2 }),
    exponent: fc.option(
      fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -400, max: 400 })),
      { freq: 2 },
    ),
    around: spaces,
  })
  .map(({ digits, zeros, plus, fraction, exponent, around }) => {
    const before = `${digits < 0n ? '-' : plus}${'0'.repeat(zeros)}${digits < 0n ? -digits : digits}`;
    const text =
      before +
      (fraction === null ? '' : `.${fraction}`) +
      (exponent === null ? '' : `e${exponent}`);
    const scaled = BigInt(before + (fraction ?? ''));
    const power = (exponent ?? 0) - (fraction?.length ?? 0);
    const scale = 10n ** BigInt(Math.abs(power));
    const whole = power >= 0 ? scaled * scale : scaled % scale === 0n ? scaled / scale : undefined;
    const cell = around + text + around;
    return { cell, number: parseFloat(text), isFinite: true, whole, exactly: text === before };
  });

const notFinite = fc
  .oneof(spaces, fc.constantFrom(null, undefined, 'NaN', '+NaN', 'Infinity', '-Infinity'))
  .map((cell) => ({ cell, number: parseFloat(cell), isFinite: false }));

const others = fc
  .oneof(
    fc
      .tuple(integers, fc.constantFrom(',5', ' kg', 'x1', '%', '-1', '..'))
      .map((parts) => parts.join('')),
    fc.array(fc.integer()),
    fc.date(),
    fc.object({ maxDepth: 1 }),
  )
  .map((cell) => ({ cell }));

function model(Kind, { number, isFinite, whole, exactly }) {
  if (FLOATS.includes(Kind)) {
    const [rounded] = Kind.of(number);
    return number === undefined || (isFinite && !Number.isFinite(rounded)) ? REFUSED : rounded;
  }
  if (whole === undefined) return REFUSED;
  const isBig = Kind.BYTES_PER_ELEMENT === 8;
  if (isBig && !exactly && !Number.isSafeInteger(Number(whole))) return REFUSED;
  const [stored] = Kind.of(isBig ? whole : Number(whole));
  return BigInt(stored) === whole ? stored : REFUSED;
}

describe("convert: 'checked' on random cells", () => {
  it('stores the number that each stands for, or refuses it, in every typed array', () => {
    const cells = fc.array(fc.oneof(numbers, exact, decimals, decimals, notFinite, others));
    const property = fc.property(cells, (given) => {
      for (const Kind of [...FLOATS, ...INTEGERS]) {
        for (const facts of given) {
          let stored;
          try {
            [[stored]] = unzip([[facts.cell]], { into: [Kind], convert: 'checked' });
          } catch (error) {
            if (!(error instanceof CellError)) throw error;
            stored = REFUSED;
          }
          expect([stored], Kind.name).to.deep.equal([model(Kind, facts)]);
        }
      }
    });
    fc.assert(property, settings);
  });
});

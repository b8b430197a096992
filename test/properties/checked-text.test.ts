// `convert: 'checked'` has a short cut for plain text. Here it is compared with the full rule,
// which is written with patterns alone.
import { expect } from 'chai';
import fc from 'fast-check';
import { CellError, unzip } from '../../src/index.js';
import { settings } from './settings.js';

const KINDS = [Float32Array, Float64Array, Uint8Array, Int32Array, BigInt64Array];
const REFUSED = Symbol('refused');

function byPatterns(Kind, cell) {
  const text = cell.trim();
  const decimal = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text);
  if (Kind.name.startsWith('Float')) {
    if (/^([+-]?(NaN|Infinity))?$/.test(text)) return parseFloat(text);
    const [rounded] = Kind.of(text);
    return decimal && Number.isFinite(rounded) ? rounded : REFUSED;
  }
  if (!decimal) return REFUSED;
  const [, before, after = '', exponent = 0] = decimal;
  const fraction = (before + after).slice(Math.max(0, before.length + Number(exponent)));
  const isDigits = /^[+-]?\d+$/.test(text);
  if (/[1-9]/.test(fraction) || !(isDigits || Number.isSafeInteger(Number(text)))) return REFUSED;
  const whole = BigInt(isDigits ? text : Number(text));
  const [stored] = Kind.of(Kind === BigInt64Array ? whole : Number(whole));
  return BigInt(stored) === whole ? stored : REFUSED;
}

function byLibrary(Kind, cell) {
  try {
    return unzip([[cell]], { into: [Kind], convert: 'checked' })[0][0];
  } catch (error) {
    if (error instanceof CellError) return REFUSED;
    throw error;
  }
}

// prettier-ignore
const HARD = [
  '0x10', '0X10', '0o7', '0b1', ' 0x10', '-0x10', '1e999', '-1e999', '1e-999', '1e-324', '1e-99', '',
  ' ', '\u00a0', '\ufeff1', '1\u200b', '1.00000000000000000001', '1.0000000000000001',
  '0.99999999999999999', '9007199254740993', '4503599627370496.5', '-0', '0', '+', '.', ',5', '/',
];
// prettier-ignore
const PARTS = [
  ...'0019.-+eExob_, \t\n\u2003', '00000000', '99999999', 'e-400', 'Infinity', 'NaN',
];

describe("convert: 'checked' on random text", () => {
  it('accepts and refuses what the patterns do', () => {
    const text = fc.string({ unit: fc.constantFrom(...PARTS), maxLength: 6 });
    const property = fc.property(fc.array(text, { minLength: 10 }), (cells) => {
      for (const Kind of KINDS)
        for (const cell of cells)
          expect([byLibrary(Kind, cell)], Kind.name).to.deep.equal([byPatterns(Kind, cell)]);
    });
    fc.assert(property, { ...settings, examples: [[HARD]] });
  }).timeout(0);
});

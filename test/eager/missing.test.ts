import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { CellError } from '../../src/index.js';
import { expectFailure, failure } from '../support/observe.js';
import { describeTwins } from '../support/twins.js';

const convert = 'checked';

describeTwins('missing', ({ unzip, unzipKeyed, source }) => {
  const records = (cells) => source(cells.map((x) => ({ x })));

  /** Each way to read `cells` into one column of a `Kind`. */
  const ways = {
    rows: async (cells, Kind, options) =>
      (
        await unzip(
          cells.map((x) => [x]),
          { ...options, into: [Kind] },
        )
      )[0],
    'a key list': async (cells, Kind, options) =>
      (await unzip(records(cells), ['x'], { ...options, into: [Kind] })).x,
    fields: async (cells, into, options) =>
      (await unzipKeyed(records(cells), { x: ({ x }) => x }, { ...options, into })).x,
    'found keys': async (cells, into, options) =>
      (await unzipKeyed(records(cells), undefined, { ...options, into })).x,
  };

  for (const [way, call] of Object.entries(ways)) {
    const read = (cells, missing, Kind = Float64Array) => call(cells, Kind, { convert, missing });

    it(`makes a listed cell NaN, whatever the white space around it (${way})`, async () => {
      const cells = ['NA', '\tNA ', null, 'n/a', '  ', '1'];
      expect(await read(cells, ['NA', null, ' n/a ', '\t'])).to.deep.equal(
        Float64Array.of(NaN, NaN, NaN, NaN, NaN, 1),
      );
      await expectFailure(() => read(['na'], ['NA']), CellError, "'na'", 'list it in', 'missing');
    });

    it(`takes listed text that is a number, but not another spelling of it (${way})`, async () => {
      const cells = ['-999', '-999 ', '0', '-999.0', -999, '00', 0];
      expect(await read(cells, ['-999', '0'])).to.deep.equal(
        Float64Array.of(NaN, NaN, NaN, -999, -999, 0, 0),
      );
    });

    it(`refuses a listed cell in an integer array, and leaves an Array alone (${way})`, async () => {
      for (const Kind of [Int16Array, BigInt64Array]) {
        for (const cell of ['NA', '-999']) {
          const call = () => read(['1', cell], ['NA', '-999'], Kind);
          await expectFailure(call, CellError, 'Row 1', 'a missing value');
        }
      }
      expect(await read(['NA', null, ''], ['NA'], Array)).to.deep.equal(['NA', null, '']);
    });

    it(`refuses null, undefined and blank text unless they are listed (${way})`, async () => {
      const gaps = [null, undefined, ' '];
      for (const gap of gaps) {
        expect(await read([gap], [gap])).to.deep.equal(Float64Array.of(NaN));
        for (const missing of [[], gaps.filter((other) => other !== gap)]) {
          for (const Kind of [Float32Array, Uint8Array]) {
            const call = () => read([1, gap], missing, Kind);
            const error = await expectFailure(call, CellError, 'not listed in the option missing');
            expect(error).to.include({ row: 1, value: gap });
            expect(error.message.includes('this key')).to.equal(gap === undefined);
          }
        }
      }
    });
  }

  it('reads a CSV file with blanks and NA, and names a misspelt key at row 0', async () => {
    const rows = parse('city,rain\nOslo,1.5\nRome,NA\nLima,\n', { columns: true });
    const options = { into: Float64Array, convert, missing: ['', 'NA'] };
    expect(await unzipKeyed(source(rows), ['rain'], options)).to.deep.equal({
      rain: Float64Array.of(1.5, NaN, NaN),
    });
    const items = source(rows);
    const error = await expectFailure(() => unzipKeyed(items, ['Rain'], options), CellError);
    expect([error.row, error.column, items.pulls, items.closes]).to.deep.equal([0, 'Rain', 1, 1]);
  });

  it('holds for the rows before a late key, and for padding', async () => {
    const late = (missing) =>
      unzipKeyed([{}, { x: 1 }], undefined, { into: Float64Array, convert, missing });
    const into = [Array, Float64Array];
    const padded = (missing) => unzip([[0], [0, 1]], { into, convert, missing, ragged: 'pad' });
    for (const call of [late, padded]) {
      expect(Object.values(await call([undefined])).at(-1)).to.deep.equal(Float64Array.of(NaN, 1));
      expect(await failure(() => call([null]))).to.include({ code: 'ERR_CELL', row: 0 });
    }
  });

  it('is read at the call, so a later change to the list does nothing', async () => {
    const missing = ['NA'];
    const items = source([['NA']], { onPull: () => void missing.pop() });
    const [cells] = await unzip(items, { into: [Float64Array], convert, missing });
    expect(cells).to.deep.equal(Float64Array.of(NaN));
  });

  it('is checked before the source is opened', async () => {
    for (const [options, message] of [
      [{ missing: [] }, "missing needs convert: 'checked'"],
      [{ missing: [], convert: 'unchecked' }, "missing needs convert: 'checked'"],
      [
        { missing: 'NA', convert },
        "missing must be an array of text, null and undefined, not 'NA'",
      ],
      [{ missing: null, convert }, 'missing must be an array'],
      [{ missing: new Set(['NA']), convert }, 'not a Set'],
      [{ missing: ['', -999], convert }, 'missing[1] must be text, null or undefined, not -999'],
    ]) {
      const items = source([]);
      await expectFailure(() => unzip(items, { ...options, into: [Array] }), TypeError, message);
      for (const fields of [['x'], undefined]) {
        const call = () => unzipKeyed(items, fields, { ...options, into: Array });
        await expectFailure(call, TypeError, message);
      }
      expect(items.opens).to.equal(0);
    }
  });
});

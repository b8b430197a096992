import { expect } from 'chai';
import { pair } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

describeTwins('columns by name', ({ Enumerable, unzipLazy, unzip, source, using }) => {
  const symbol = Symbol('key');

  it('are the same columns as by position, and not enumerable', async () => {
    for (const split of [unzipLazy, unzip]) {
      const keys = ['id', 'then', symbol, -1, '07', 'id'];
      const columns = await split([{ id: 1 }], keys);
      keys.slice(0, -1).forEach((key, i) => expect(columns[key]).to.equal(columns[i]));
      expect([Array.isArray(columns), Object.keys(columns).join('')]).to.deep.equal([
        true,
        '012345',
      ]);
    }
    const { ages } = await unzip([], ['ages'], { into: [Uint8Array] });
    expect(ages).to.deep.equal(new Uint8Array());
  });

  it('leave alone a key that the result has, and any index', async () => {
    const keys = ['length', 'map', 'at', '__proto__', 'constructor', 1, '2020', 'dispose', using];
    const item = Object.fromEntries(keys.map((key, i) => [key, i]));
    const columns = unzipLazy(source([item]), keys);
    expect([columns.length, columns.map, columns.at, columns.constructor]).to.deep.equal([
      keys.length,
      [].map,
      [].at,
      Array,
    ]);
    expect([Object.getPrototypeOf(columns), columns[2020]]).to.deep.equal([
      Array.prototype,
      undefined,
    ]);
    for (const [i, column] of columns.entries()) expect(await column.toArray()).to.deep.equal([i]);
    await columns.dispose();
    await columns[using]();
    expect((await unzip([item], keys)).dispose).to.deep.equal([7]);
  });

  it('go with a width that is undefined until it is stated or shown', async () => {
    const [stated, shown] = [new Enumerable([], { width: 3 }), new Enumerable(source(pair))];
    expect([stated.width, shown.width]).to.deep.equal([3, undefined]);
    await shown.column(0).at(0);
    await shown.dispose();
    expect([shown.width, Reflect.set(shown, 'width', 1)]).to.deep.equal([2, false]);
    const growing = new Enumerable([[], [1, 2]], { ragged: 'pad' });
    expect([await growing.column(0).at(0), growing.width]).to.deep.equal([undefined, 0]);
    expect([await growing.column(0).at(1), growing.width]).to.deep.equal([1, 2]);
  });
});

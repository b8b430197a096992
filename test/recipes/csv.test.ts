import { tableFromIPC, tableToIPC } from 'apache-arrow';
import { expect } from 'chai';
import fs, { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CellError, unzipKeyedAsync } from '../../src/index.js';
import { eventually } from '../support/eventually.js';
import { expectFailure, failure } from '../support/observe.js';
import { fixtures, recipe } from '../support/recipes.js';
import { range } from '../support/strict-source.js';

describe('the recipes for a CSV file', () => {
  const [readCsv, readWeather] = [recipe('readCsv'), recipe('readWeather')];
  const totalRainAndTopWind = recipe('totalRainAndTopWind');
  const { folder, later } = fixtures();

  function fileOf(text) {
    const path = join(folder(), 'weather.csv');
    writeFileSync(path, text);
    return path;
  }

  for (const [form, text] of Object.entries({
    'that is clean': 'rain,wind,city\n3,12,Oslo\n4,30,Rome\n',
    'from a spreadsheet': '\ufeffrain,wind,city\r\n3,12,Oslo\r\n4,30,Rome',
    'with mixed line ends': 'rain,wind,city\n3,12,Oslo\r\n4,30,Rome\r',
    'with spaces around its names': ' rain ," wind", city\n3, 12, Oslo\n4,30,Rome\n',
    'with a line of spaces': 'rain,wind,city\n3,12,Oslo\n \t \n4,30,Rome\n',
    'with blank lines around it': '\nrain,wind,city\n3,12,Oslo\n4,30,Rome\n\n',
  })) {
    it(`read a file ${form}`, async () => {
      expect(await readWeather(fileOf(text))).to.deep.equal({
        rain: Float64Array.of(3, 4),
        wind: Float32Array.of(12, 30),
        city: ['Oslo', 'Rome'],
      });
      expect(await totalRainAndTopWind(fileOf(text))).to.deep.equal([7, 30]);
    });
  }

  it('take a blank or NA for a missing number, which is a null in an Arrow table', async () => {
    const path = fileOf('rain,wind,note\n1,,calm\n" ",2.5, \nNA,NA,NA\n');
    expect(await totalRainAndTopWind(path)).to.deep.equal([1, 2.5]);
    const table = tableFromIPC(tableToIPC(recipe('arrowTable')(await readWeather(path))));
    expect(table.toArray().map((row) => row.toJSON())).to.deep.equal([
      { rain: 1, wind: null, note: 'calm' },
      { rain: null, wind: 2.5, note: null },
      { rain: null, wind: null, note: 'NA' },
    ]);
  });

  it('take a file with just a header, also one with unnamed columns', async () => {
    const path = fileOf('day,rain,wind,,\n');
    expect(await readWeather(path)).to.have.all.keys('rain', 'wind');
    expect(await totalRainAndTopWind(path)).to.deep.equal([0, 0]);
  });

  it('name what is wrong with a file', async () => {
    for (const read of [readWeather, totalRainAndTopWind]) {
      for (const [text, ...parts] of [
        ['rain,wind,rain\n1,2,3\n', "'rain' twice"],
        ['rain,gust\n3,12\n', "no column 'wind'", 'gust'],
        ['Not found', "no column 'rain'", 'Not found'],
        ['', "no column 'rain'"],
        ['rain;wind\n3;12\n', "no column 'rain'", 'rain;wind'],
        ['rain,wind\n3,12\n4\n', 'line 3'],
        ['rain,wind\nheavy,12\n', "'heavy' is not a"],
      ])
        await expectFailure(read(fileOf(text)), Error, ...parts);
      expect((await failure(read(join(folder(), 'none.csv')))).code).to.equal('ENOENT');
    }
    const error = await expectFailure(readWeather(fileOf('rain,wind\n1,N/A\n')), CellError);
    expect(error).to.include({ row: 0, column: 'wind', value: 'N/A' });
  });

  it('total a file with far more rows than they buffer, even if one column is blank', async () => {
    const rows = range(20_000).map((i) => `day ${i},${i < 5000 ? '' : 2},${i % 90}\n`);
    const path = fileOf(`day,rain,wind\n${rows.join('')}`);
    expect(await totalRainAndTopWind(path)).to.deep.equal([30_000, 89]);
  });

  it('close the file if one reader fails, or at a limit', async () => {
    const path = fileOf(`rain,wind\n1,broken\n${'1,2\n'.repeat(200_000)}`);
    const { createReadStream } = fs;
    const files = [];
    fs.createReadStream = (name) => files[files.push(createReadStream(name)) - 1];
    later(() => (fs.createReadStream = createReadStream));
    await expectFailure(totalRainAndTopWind(path), Error, 'broken');
    const { rain } = await unzipKeyedAsync(readCsv(path, ['rain']), ['rain'], { limit: 2 });
    await eventually(() => files.every((file) => file.closed));
    expect(rain).to.deep.equal(['1', '1']);
    expect(files.map((file) => file.readableEnded)).to.deep.equal([false, false]);
  });
});

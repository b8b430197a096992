// Splits a CSV or NDJSON file of any size into one file per value of a column, in one pass.
// Usage: node examples/split-file.mjs file.csv|file.ndjson column folder [most keys]
import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { splitByAsync } from 'tuple-enumerable';
import { openRecords } from './records.mjs';

// Each key keeps a file open, and many systems allow a process only 256.
const [file, column, folder, most = '200'] = process.argv.slice(2);
if (folder === undefined || !/^[1-9]\d*$/.test(most)) {
  console.error(
    'Usage: node examples/split-file.mjs file.csv|file.ndjson column folder [most keys]',
  );
  process.exit(2);
}

function report(message) {
  console.error(message);
  process.exitCode = 1;
}

const shown = (key) => JSON.stringify(key.length > 60 ? `${key.slice(0, 60)}…` : key);

/** The number makes the name distinct, even where case is ignored. The rest is for people. */
function fileName(number, key, extension) {
  const words = key.slice(0, 40).match(/[\p{L}\p{N}]+/gu) ?? ['blank'];
  return `${String(number).padStart(most.length, '0')}-${words.join('-')}${extension}`;
}

/** Failing here stops the split at that record, and each file still gets the ones before it. */
function limitedKeys() {
  const seen = new Set();
  return ({ key }, index) => {
    if (seen.add(key).size <= Number(most)) return key;
    throw new Error(
      `record ${index + 1} makes more than ${most} values of ${column}. The files hold the ` +
        'records before it. Pass a higher limit, or split by another column.',
    );
  };
}

async function write(records, key, path, header) {
  let count = 0;
  async function* text() {
    yield header;
    try {
      for await (const { line } of records) {
        count++;
        yield line;
      }
    } catch {
      // The loop over the keys reports a failure of the input. This file ends in good order.
    }
  }
  try {
    // With 'wx', an existing file or link is an error, and is left as it is.
    await pipeline(text, createWriteStream(path, { flags: 'wx' }));
    console.log(`${path}: ${count} records for ${shown(key)}`);
  } catch (error) {
    report(`Cannot write ${path} for ${shown(key)}: ${error.message}`);
  } finally {
    // A column that nobody reads would fill up, and then all the others would wait for it.
    await records.dispose();
  }
}

const writers = [];
try {
  const { records, header, extension } = await openRecords(file, column);
  await mkdir(folder, { recursive: true });
  const options = { replay: false, maxBuffered: 100, whenFull: 'wait' };
  const groups = splitByAsync(records, limitedKeys(), options);
  for await (const key of groups.keys()) {
    const path = join(folder, fileName(writers.length + 1, key, extension));
    writers.push(write(groups.get(key), key, path, header));
  }
} catch (error) {
  report(`Cannot split ${file}: ${error.message}`);
}
await Promise.all(writers);

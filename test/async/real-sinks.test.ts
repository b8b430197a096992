import { expect } from 'chai';
import { createHash } from 'node:crypto';
import {
  createReadStream,
  existsSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fanOut } from '../../src/index.js';
import { failure, heap } from '../support/observe.js';
import { realSinks } from '../support/real-sinks.js';

// Far more than the cap and the sinks' own buffers hold, so that a stuck column stalls its sibling.
const SIZE = 16 << 20;
const sibling = (items) => items.reduce((size, chunk) => size + chunk.length, 0);

/** The files in a folder that this process has open. Only Linux lists them. */
function openFiles(folder) {
  if (!existsSync('/proc/self/fd')) return [];
  return readdirSync('/proc/self/fd').filter((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`).startsWith(folder);
    } catch (error) {
      // Another thread has closed the file since it was listed.
      if (error.code !== 'ENOENT') throw error;
    }
  });
}

/** Waits until no file is open. A sink may close its file after its consumer has settled. */
async function filesClose(folder) {
  while (openFiles(folder).length > 0) await sleep(5);
}

describe('fanOut of a file, with a healthy consumer beside', function () {
  this.timeout(20_000);
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'sinks-'));
    writeFileSync(join(folder, 'input'), Buffer.alloc(SIZE, 'x'));
  });
  after(() => rmSync(folder, { recursive: true }));

  async function run(make, pick) {
    const cleanUps = [];
    const file = createReadStream(join(folder, 'input'));
    const closed = new Promise((resolve) => file.once('close', resolve));
    try {
      const consumer = pick(await make({ folder, later: (cleanUp) => cleanUps.push(cleanUp) }));
      return await fanOut(file, [consumer, sibling]);
    } finally {
      expect(file.destroyed).to.equal(true);
      // A stream that is destroyed while it opens its file closes it only after that.
      await closed;
      await filesClose(folder);
      for (const cleanUp of cleanUps) cleanUp();
    }
  }

  for (const [name, make] of Object.entries(realSinks)) {
    it(`${name} that succeeds`, async () => {
      expect(await run(make, (sink) => sink.succeeds)).to.deep.equal([SIZE, SIZE]);
    });

    it(`${name} that stops early`, async () => {
      expect((await run(make, (sink) => sink.stopsEarly))[1]).to.equal(SIZE);
    });

    const failures = ['failsAtOnce', 'failsMidway'];
    if (name === 'pipeline to a file') failures.push('failsOnADestroyedStream');
    for (const how of failures) {
      it(`${name} that ${how.replace(/[A-Z]/g, ' $&').toLowerCase()}, whether or not it catches its error`, async () => {
        let thrown;
        const noting =
          (sink) =>
          (...args) =>
            sink[how](...args).catch((error) => Promise.reject((thrown = error)));
        expect(await failure(run(make, noting)))
          .to.equal(thrown)
          .and.have.property('message');
        const catching =
          (sink) =>
          (...args) =>
            sink[how](...args).catch(() => 'caught');
        expect(await run(make, catching)).to.deep.equal(['caught', SIZE]);
      });
    }
  }
});

describe('fanOut of a gigabyte to a slow sink (slow) (large)', () => {
  it('keeps its memory flat', async () => {
    const [CHUNK, COUNT] = [1 << 18, 1 << 12];
    const before = heap();
    let [most, written] = [0, 0];
    function* chunks() {
      for (let i = 0; i < COUNT; i++) {
        if (i % 512 === 511) most = Math.max(most, heap() - before);
        yield Buffer.alloc(CHUNK, i);
      }
    }
    const slow = new Writable({
      write: (chunk, _, done) => ((written += chunk.length), setImmediate(done)),
    });
    const hash = createHash('md5');
    await fanOut(chunks(), [
      (items) => items.forEach((chunk) => hash.update(chunk)),
      (items) => pipeline(items, slow),
    ]);
    expect(written).to.equal(2 ** 30);
    // Freed buffers can be counted until the collection after the next.
    expect(most).to.be.below(100e6);
  });
});

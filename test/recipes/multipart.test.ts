// Checks the advice in docs/streams.md on a file of a multipart upload. A parser writes each file to
// a stream of its own, and goes on only when that stream has taken all of it.
import { expect } from 'chai';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { fanOut } from '../../src/index.js';
import { failure, tick } from '../support/observe.js';

describe('a file of a multipart upload in fanOut', () => {
  it("is drained by a 'data' listener after a consumer fails, even with a read pending", async () => {
    const file = new PassThrough();
    file.write('first');
    async function refuse(chunks) {
      await chunks.peek(1);
      await tick();
      throw 'refused';
    }
    const consumers = [refuse, (chunks) => chunks.toArray()];
    const read = fanOut(file.iterator({ destroyOnReturn: false }), consumers).finally(() =>
      file.on('data', () => {}),
    );
    expect(await failure(read)).to.equal('refused');
    for (let i = 0; i < 20; i++) if (!file.write(Buffer.alloc(1 << 20))) await once(file, 'drain');
    await once(file.end(), 'end');
    expect(file.readableEnded).to.equal(true);
  });
});

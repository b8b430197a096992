import { expect } from 'chai';
import { once } from 'node:events';
import net from 'node:net';
import { createInterface } from 'node:readline';
import { eventually } from '../support/eventually.js';
import { failure, isPending } from '../support/observe.js';
import { listen } from '../support/real-streams.js';
import { fixtures, recipe } from '../support/recipes.js';

/** The two ends of a TCP connection. */
async function socketPair(later) {
  const server = net.createServer();
  const sender = net.connect(await listen(server, later), '127.0.0.1').on('error', () => {});
  later(() => sender.destroy());
  const [[receiver]] = await Promise.all([once(server, 'connection'), once(sender, 'connect')]);
  return { sender, receiver: receiver.setEncoding('utf8') };
}

describe('the recipe for interleaved requests', () => {
  const readRequests = recipe('readRequests');
  const { later } = fixtures();

  /** `handle` runs for each whole request. `errors` lists what went wrong, as `[id, message]`. */
  async function start(handle?) {
    const { sender, receiver } = await socketPair(later);
    async function* frames() {
      for await (const line of createInterface({ input: receiver })) yield JSON.parse(line);
    }
    const bodies = new Map();
    const errors = [];
    const done = readRequests(
      frames(),
      (id, body) => (bodies.set(id, body), handle?.(id)),
      (id, error) => errors.push([id, error.message]),
    );
    const send = (id, text, last?) => sender.write(`${JSON.stringify({ id, text, last })}\n`);
    return { sender, receiver, send, bodies, errors, done };
  }

  it('puts together more requests, and longer ones, than the cap', async () => {
    const { send, bodies } = await start();
    const ids = [...Array(40).keys()];
    const letters = [...'abcdefghijklmnopqrstuvwxyz'];
    for (const letter of letters) for (const id of ids) send(id, letter);
    for (const id of ids) send(id, `${id}`, true);
    await eventually(() => bodies.size === ids.length);
    expect(bodies).to.deep.equal(new Map(ids.map((id) => [id, letters.join('') + id])));
  });

  it('forgets the id of a request that is over', async () => {
    const { send, bodies } = await start();
    send(1, 'old', true);
    await eventually(() => bodies.has(1));
    send(1, 'new', true);
    await eventually(() => bodies.get(1) !== 'old');
    expect(bodies.get(1)).to.equal('new');
  });

  it('reports a request that the end of the connection cuts short', async () => {
    const { sender, send, bodies, errors, done } = await start();
    send(1, 'half');
    send(2, 'whole', true);
    sender.end();
    await done;
    expect([...bodies]).to.deep.equal([[2, 'whole']]);
    expect(errors).to.deep.equal([[1, 'Request cut short']]);
  });

  it('resolves only after its handlers, which run side by side, have finished', async () => {
    const finishes = [];
    const { sender, receiver, send, done } = await start(
      () => new Promise((resolve) => finishes.push(resolve)),
    );
    send(1, 'a', true);
    send(2, 'b', true);
    sender.end();
    await eventually(() => finishes.length === 2 && receiver.readableEnded);
    for (const finish of finishes) {
      expect(await isPending(done)).to.equal(true);
      finish();
    }
    await done;
  });

  it('reports a handler that throws or rejects, and goes on', async () => {
    const handlers = [() => expect.fail('thrown'), async () => expect.fail('rejected'), () => {}];
    const { sender, send, bodies, errors, done } = await start((id) => handlers[id]());
    for (const id of handlers.keys()) send(id, 'a', true);
    sender.end();
    await done;
    expect(bodies.size).to.equal(3);
    expect(errors).to.have.deep.members([
      [0, 'thrown'],
      [1, 'rejected'],
    ]);
  });

  it('on a broken frame, reports the open requests, waits for the handlers and rejects', async () => {
    let finish;
    const { sender, send, errors, done } = await start(
      () => new Promise((resolve) => (finish = resolve)),
    );
    const failed = failure(done);
    send(1, 'whole', true);
    send(2, 'half');
    sender.write('not JSON\n');
    await eventually(() => finish && errors.length > 0);
    expect(await isPending(failed)).to.equal(true);
    finish();
    expect(await failed).to.be.instanceOf(SyntaxError);
    expect(errors).to.deep.equal([[2, (await failed).message]]);
  });
});

describe('the recipe that merges and batches by time', () => {
  const mergedBatches = recipe('mergedBatches');
  const { later } = fixtures();

  async function start() {
    const [a, b] = [await socketPair(later), await socketPair(later)];
    return { a, b, batches: mergedBatches(a.receiver, b.receiver) };
  }

  it('gives a short batch while both sockets are quiet, and ends when both have', async () => {
    const { a, b, batches } = await start();
    a.sender.end('a');
    expect((await batches.next()).value).to.deep.equal(['a']);
    b.sender.end('b');
    expect((await batches.next()).value).to.deep.equal(['b']);
    expect((await batches.next()).done).to.equal(true);
  });

  it('closes both sockets when the loop is left', async () => {
    const { a, b, batches } = await start();
    a.sender.write('a');
    for await (const batch of batches) if (batch.includes('a')) break;
    expect([a.receiver.destroyed, b.receiver.destroyed]).to.deep.equal([true, true]);
  });

  it('closes the other socket when one fails', async () => {
    const { a, b, batches } = await start();
    const failed = failure(batches.next());
    a.sender.resetAndDestroy();
    expect((await failed).code).to.equal('ECONNRESET');
    expect(b.receiver.destroyed).to.equal(true);
  });
});

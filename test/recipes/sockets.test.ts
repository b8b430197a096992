import { expect } from 'chai';
import { once } from 'node:events';
import net from 'node:net';
import { createInterface } from 'node:readline';
import { eventually } from '../support/eventually.js';
import { failure } from '../support/observe.js';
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

  async function start() {
    const { sender, receiver } = await socketPair(later);
    async function* frames() {
      for await (const line of createInterface({ input: receiver })) yield JSON.parse(line);
    }
    const bodies = new Map();
    const done = readRequests(frames(), (id, body) => bodies.set(id, body));
    const send = (id, text, last?) => sender.write(`${JSON.stringify({ id, text, last })}\n`);
    return { sender, send, bodies, done };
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

  it('leaves out a request that the end of the connection cuts short', async () => {
    const { sender, send, bodies, done } = await start();
    send(1, 'half');
    send(2, 'whole', true);
    sender.end();
    await done;
    await eventually(() => bodies.has(2));
    expect([...bodies]).to.deep.equal([[2, 'whole']]);
  });

  it('rejects if a frame is broken', async () => {
    const { sender, done } = await start();
    sender.write('not JSON\n');
    expect(await failure(done)).to.be.instanceOf(SyntaxError);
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

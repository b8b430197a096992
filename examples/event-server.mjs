// A server-sent-events server over one endless source. Clients may join, leave and resume at any
// time, and the server's memory does not grow.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { BufferLimitError, memoizeAsync } from 'tuple-enumerable';

/**
 * A new client gets the last `replay` events first. One is dropped if it falls `maxBuffered` events
 * behind, or takes no bytes for `stallMs`. Closing the server closes the source.
 */
export function eventServer(source, { replay = 100, maxBuffered = 1000, stallMs = 30_000 } = {}) {
  // An event's id is its index in the feed.
  let newestId = -1;
  const messages = memoizeAsync(source, { replay: false }).map((event, id) => {
    newestId = id;
    return `id: ${id}\ndata: ${JSON.stringify(event)}\n\n`;
  });
  const feed = memoizeAsync(messages, { replay, maxBuffered, whenFull: 'evict' });

  const server = createServer((request, response) => {
    const lastId = request.headers['last-event-id'];
    // An id from the future would have the client wait for it, and be sent nothing.
    if (lastId !== undefined && !(/^\d+$/.test(lastId) && Number(lastId) <= newestId)) {
      return refuse(response, 400, 'Last-Event-ID must be the id of an event that was sent.');
    }
    try {
      send(lastId === undefined ? feed.values() : feed.from(Number(lastId) + 1), response, stallMs);
    } catch (error) {
      if (!(error instanceof BufferLimitError)) throw error;
      refuse(response, 410, 'The events after that id are no longer kept. Connect without one.');
    }
  });

  // A column pulls only for a reader. This one keeps the feed current while no client is there.
  const keeper = feed.values();
  (async () => {
    while (!(await keeper.next()).done);
  })().catch((error) => server.emit('error', error));

  return server.on('close', () => {
    keeper.return();
    feed.dispose().catch((error) => server.emit('error', error));
  });
}

function refuse(response, status, reason) {
  response.writeHead(status, { 'content-type': 'text/plain' }).end(`${reason}\n`);
}

async function send(pass, response, stallMs) {
  // Leaving the pass ends the loop below without an error, also while that waits for an event.
  response.on('close', () => pass.return());
  response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' });
  response.flushHeaders();
  try {
    for await (const message of pass) {
      if (response.write(message)) continue;
      await once(response, 'drain', { signal: AbortSignal.timeout(stallMs) });
    }
    response.end();
  } catch {
    // The client is too slow, or the source has failed. A client that reconnects can resume.
    response.destroy();
  }
}

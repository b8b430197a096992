// A server-sent-events server over one endless source. Clients may join, leave and resume at any
// time, and the server's memory does not grow.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { BufferLimitError, memoizeAsync } from 'tuple-enumerable';

/**
 * Keeps the last `replay` events, for new clients and for those that resume.
 *
 * A client is dropped if it takes no bytes for `stallMs`, or falls more than `maxBuffered` events
 * behind. A burst arrives faster than a socket takes it, so set `maxBuffered` above the largest one.
 *
 * `close()` closes the source, and ends each response after the events that have arrived. If the
 * source fails, the server emits 'error' for each client that reads up to the failure.
 */
export function eventServer(source, { replay = 100, maxBuffered = 10_000, stallMs = 30_000 } = {}) {
  // An event's id is its index in the feed.
  let newestId = -1;
  const messages = memoizeAsync(source, { replay: false }).map((event, id) => {
    newestId = id;
    return `id: ${id}\ndata: ${JSON.stringify(event)}\n\n`;
  });
  const closing = new AbortController();
  const feed = memoizeAsync(messages, {
    replay,
    maxBuffered,
    whenFull: 'evict',
    readAhead: true, // Keeps the feed current while no client is there.
    until: closing.signal,
  });

  const server = createServer((request, response) => {
    const lastId = request.headers['last-event-id'];
    // An id from the future would have the client wait for it, and be sent nothing.
    if (lastId !== undefined && !(/^\d+$/.test(lastId) && Number(lastId) <= newestId)) {
      return refuse(response, 400, 'Last-Event-ID must be the id of an event that was sent.');
    }
    try {
      const pass = lastId === undefined ? feed.values() : feed.from(Number(lastId) + 1);
      send(pass, response, stallMs).catch((error) => server.emit('error', error));
    } catch (error) {
      if (!(error instanceof BufferLimitError)) throw error;
      refuse(response, 410, 'The events after that id are no longer kept. Connect without one.');
    }
  });

  // Ends the feed in close() itself. The 'close' event comes only after the last client has gone.
  const close = server.close.bind(server);
  server.close = (callback) => {
    closing.abort();
    return close(callback);
  };
  return server;
}

function refuse(response, status, reason) {
  response.writeHead(status, { 'content-type': 'text/plain' }).end(`${reason}\n`);
}

async function send(pass, response, stallMs) {
  // Leaving the pass ends the loop below without an error, also while that waits for an event.
  response.on('close', () => pass.return());
  response.writeHead(200, {
    'content-type': 'text/event-stream',
    'cache-control': 'no-cache',
    connection: 'close', // Closes the socket after the response, or close() would wait for it.
  });
  response.flushHeaders();
  try {
    for await (const message of pass) {
      if (!response.write(message) && !(await drains(response, stallMs))) return response.destroy();
    }
    response.end();
  } catch (error) {
    response.destroy();
    // An evicted client has missed more than `replay` events, so it gets a 410 if it resumes.
    if (!(error instanceof BufferLimitError)) throw error;
  }
}

/** Whether the response has room again within `ms`. */
function drains(response, ms) {
  const drain = once(response, 'drain', { signal: AbortSignal.timeout(ms) });
  return drain.then(() => true).catch(() => false);
}

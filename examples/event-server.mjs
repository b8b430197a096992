// A server-sent-events server over one endless source. Clients may join, leave and resume at any
// time, and the server's memory does not grow with the number of events.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { BufferLimitError, memoizeAsync } from 'tuple-enumerable';

/**
 * Keeps the last `replay` events, for new clients and for those that resume.
 *
 * A client cannot resume if its Last-Event-ID is too old, or from before a restart. It then gets an
 * event named 'reset', and goes on as a new client does. Listen for 'reset' to reload your state.
 * An error status would not do, because an EventSource never reconnects after one.
 *
 * A client is dropped if its socket is full and stays so for `stallMs`. A client that falls more
 * than `maxBuffered` events behind loses those events at once, and is dropped when its socket has
 * room again. If it never reads, it stays for `stallMs`. A burst arrives faster than a socket
 * takes it, so set `maxBuffered` above the largest one.
 *
 * `close()` ends each response after the events that have arrived, and asks the source to close. A
 * generator that is waiting closes only when its wait ends, so give it a signal of your own and
 * abort that too.
 *
 * If the source fails, the server emits 'error' once. It ends each response after the events before
 * the failure, and cuts later clients off at once, so that browsers keep trying until you have a new
 * server.
 */
export function eventServer(source, { replay = 100, maxBuffered = 10_000, stallMs = 30_000 } = {}) {
  // An event's id is `run:index`. Indexes start again after a restart, but `run` is then different.
  const run = randomUUID();
  const idOf = (index) => `${run}:${index}`;
  let count = 0;
  const messages = memoizeAsync(source, { replay: false }).map((event, index) => {
    count = index + 1;
    return `id: ${idOf(index)}\ndata: ${JSON.stringify(event)}\n\n`;
  });
  const closing = new AbortController();
  const feed = memoizeAsync(messages, {
    replay,
    maxBuffered,
    whenFull: 'evict',
    readAhead: true, // Keeps the feed current while no client is there.
    until: closing.signal,
  });

  /** The index of the event after `lastId`, or NaN if this server cannot have sent that id. */
  function indexAfter(lastId) {
    const index = Number(lastId.slice(run.length + 1));
    return Number.isInteger(index) && index < count && lastId === idOf(index) ? index + 1 : NaN;
  }

  let hasFailed = false;
  const server = createServer((request, response) => {
    if (hasFailed) return response.destroy();
    const lastId = request.headers['last-event-id'];
    const oldest = Math.max(0, count - replay);
    const wanted = lastId ? indexAfter(lastId) : oldest;
    const isKept = wanted >= oldest;
    const start = isKept ? wanted : oldest;
    // The opening id lets a client resume even if it is cut off before its first event.
    const id = `id: ${idOf(start - 1)}\n`;
    const opening = isKept
      ? `${id}\n`
      : `event: reset\n${id}data: "Events may have been missed."\n\n`;
    send(opening, feed.from(start), response, stallMs);
  });

  // No event ever has this index, so the read lasts until the source ends or fails.
  feed.at(Number.MAX_SAFE_INTEGER).catch((error) => {
    hasFailed = true;
    server.emit('error', error);
  });

  // Ends the feed in close() itself. The 'close' event comes only after the last client has gone.
  const close = server.close.bind(server);
  server.close = (callback) => {
    closing.abort();
    return close(callback);
  };
  return server;
}

async function send(opening, pass, response, stallMs) {
  // Leaving the pass ends the loop below without an error, also while that waits for an event.
  response.on('close', () => pass.return());
  response.writeHead(200, {
    'content-type': 'text/event-stream',
    'cache-control': 'no-cache',
    connection: 'close', // Closes the socket after the response, or close() would wait for it.
  });
  response.write(opening);
  try {
    for await (const message of pass) {
      if (!response.write(message) && !(await drains(response, stallMs))) return response.destroy();
    }
  } catch (error) {
    // An evicted client gets a 'reset' if it resumes. Any other error is the failure of the source.
    if (error instanceof BufferLimitError) return response.destroy();
  }
  // Unlike destroy(), end() sends what was written. The timeout drops a client that never takes it.
  response.end();
  response.setTimeout(stallMs, () => response.destroy());
}

/** Whether the response has room again within `ms`. */
function drains(response, ms) {
  const drain = once(response, 'drain', { signal: AbortSignal.timeout(ms) });
  return drain.then(() => true).catch(() => false);
}

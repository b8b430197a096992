// A server for a model's replies. A reply goes on with no browser attached, so a browser can reload
// or lose its connection and then resume.
//
//   POST /replies          Starts a reply to the prompt in the body, and answers with its path.
//   GET  /replies/ID       Sends the tokens as server-sent events, after Last-Event-ID if given.
//   POST /replies/ID/stop  Stops the model, and keeps the text so far.
//
// The last event is named 'end'. Its data is the reply's status, or 'gone' if the reply has expired
// or the server has restarted.
//
// It has no login and no limit on prompts, so keep it on localhost.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { memoizeAsync } from 'tuple-enumerable';

const EVENTS = { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' };

/**
 * `model(prompt, signal)` gives a stream of tokens. `save({ id, text, status })` is called once per
 * reply, with the status 'complete', 'stopped' or 'failed', which comes with the `error`. The reply
 * can be fetched for `keepMs` after that. The server emits 'error' if `save` fails. A client is
 * dropped if it takes no bytes for `stallMs`.
 */
export function replyServer({ model, save, keepMs = 60_000, stallMs = 30_000 }) {
  const replies = new Map();

  function start(prompt) {
    const id = randomUUID();
    const stop = new AbortController();
    // `until` ends the column and keeps its tokens, where `signal` would throw them away.
    const options = { readAhead: true, until: stop.signal };
    const tokens = memoizeAsync(model(prompt, stop.signal), options);
    const reply = { tokens, stop, count: 0 };
    replies.set(id, reply);
    reply.result = resultOf(reply);
    reply.result
      .then((result) => save({ id, ...result }))
      .catch((error) => server.emit('error', error))
      // Forgets the reply, and leaves it to the garbage collector. dispose() would cut off a client
      // that still reads.
      .finally(() => setTimeout(() => replies.delete(id), keepMs).unref());
    return id;
  }

  async function route(request, response) {
    const { method, url, headers } = request;
    if (method === 'POST' && url === '/replies') {
      return answer(response, 201, `/replies/${start(await readText(request))}`);
    }
    const [, id, isStop] = /^\/replies\/([^/]+)(\/stop)?$/.exec(url) ?? [];
    const reply = replies.get(id);
    // An EventSource hides HTTP codes from its page, so a 404 would look like any other failure.
    if (id && !reply && !isStop && method === 'GET' && headers.accept === EVENTS['content-type']) {
      return response.writeHead(200, EVENTS).end(endEvent('gone'));
    }
    if (!reply || method !== (isStop ? 'POST' : 'GET')) return answer(response, 404, 'Not found.');
    if (isStop) {
      reply.stop.abort();
      return answer(response, 200, 'Stopped.');
    }
    // An event's id is the index of its token, so no id from `count` on has been sent.
    const lastId = headers['last-event-id'];
    if (lastId !== undefined && !(/^\d+$/.test(lastId) && Number(lastId) < reply.count)) {
      return answer(response, 400, 'Last-Event-ID must be the id of an event that was sent.');
    }
    send(reply, lastId === undefined ? 0 : Number(lastId) + 1, response, stallMs);
  }

  const server = createServer((request, response) => {
    route(request, response).catch(() => answer(response, 500, 'The reply could not be started.'));
  });
  return server;
}

/** Reads a reply to its end, and counts its tokens. A model that fails leaves the text so far. */
async function resultOf(reply) {
  let text = '';
  try {
    for await (const token of reply.tokens) {
      text += token;
      reply.count++;
    }
    return { text, status: reply.stop.signal.aborted ? 'stopped' : 'complete' };
  } catch (error) {
    return { text, status: 'failed', error };
  }
}

function answer(response, status, text) {
  response.writeHead(status, { 'content-type': 'text/plain' }).end(`${text}\n`);
}

async function send({ tokens, result }, id, response, stallMs) {
  const pass = tokens.from(id);
  // Leaving the pass ends only this client's loop. The reply goes on.
  response.on('close', () => pass.return());
  response.writeHead(200, EVENTS);
  response.flushHeaders();
  try {
    for await (const token of pass) {
      if (response.write(`id: ${id++}\ndata: ${JSON.stringify(token)}\n\n`)) continue;
      const drain = once(response, 'drain', { signal: AbortSignal.timeout(stallMs) });
      if (!(await drain.catch(() => false))) return response.destroy();
    }
  } catch {
    // The model has failed, which the last event says.
  }
  if (response.destroyed) return;
  response.end(endEvent((await result).status));
}

/** Says how a reply ended. A browser closes its EventSource on this event, or that reconnects. */
function endEvent(status) {
  return `event: end\ndata: "${status}"\n\n`;
}

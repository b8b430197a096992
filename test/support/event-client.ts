import { once } from 'node:events';
import { get } from 'node:http';
import { EventSource } from 'undici';

/**
 * Connects to a server-sent-events server on loopback. The client's `ids` and `data` grow as events
 * come, and `named` holds the data of each event that has a name. `closed` resolves with whether
 * the server ended the response, as opposed to cutting it off.
 *
 * `lastId` is the last id as it was sent. `ids` holds the number that each event's id ends with.
 */
export async function connect(port, lastId, { path = '/', agent = false } = {}) {
  const headers = lastId === undefined ? {} : { 'last-event-id': lastId };
  const [response] = await once(get({ host: '127.0.0.1', port, path, headers, agent }), 'response');
  const closed = new Promise((resolve) => response.on('close', () => resolve(response.complete)));
  const client = { response, status: response.statusCode, ids: [], data: [], named: [], closed };
  let rest = '';
  response.on('error', () => {}).setEncoding('utf8');
  response.on('data', (text) => {
    const messages = (rest + text).split('\n\n');
    rest = messages.pop();
    for (const message of messages) {
      const [, name, id, data] = /^(?:event: (.+)\n?)?(?:id: (.+)\n?)?(?:data: (.*))?$/.exec(
        message,
      );
      client.lastId = id ?? client.lastId;
      if (name) {
        client.named.push({ [name]: JSON.parse(data) });
      } else if (data !== undefined) {
        client.ids.push(Number(id.split(':').at(-1)));
        client.data.push(JSON.parse(data));
      }
    }
  });
  return client;
}

/**
 * A real `EventSource` on loopback, which reconnects after a few milliseconds. `seen` lists the data
 * of each message, and `{ [name]: data }` for each event called `name`.
 */
export function eventSource(port, name, path = '/') {
  const source = new EventSource(`http://127.0.0.1:${port}${path}`, {
    node: { reconnectionTime: 5 },
  });
  const seen = [];
  source.addEventListener('message', ({ data }) => seen.push(JSON.parse(data)));
  source.addEventListener(name, ({ data }) => seen.push({ [name]: JSON.parse(data) }));
  return { source, seen, gaveUp: () => source.readyState === EventSource.CLOSED };
}

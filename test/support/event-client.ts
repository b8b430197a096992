import { once } from 'node:events';
import { get } from 'node:http';

/**
 * Connects to a server-sent-events server on loopback. The client's `ids` and `data` grow as events
 * come, and `named` holds the data of each event that has a name. `closed` resolves with whether
 * the server ended the response, as opposed to cutting it off.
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
      const [, field, value, data] = /^(id|event): (.+)\ndata: (.*)$/.exec(message);
      if (field === 'event') {
        client.named.push({ [value]: JSON.parse(data) });
      } else {
        client.ids.push(Number(value));
        client.data.push(JSON.parse(data));
      }
    }
  });
  return client;
}

// Serves the time as server-sent events on localhost, once a second.
// Usage: node examples/clock-events.mjs [port]
import { setInterval } from 'node:timers/promises';
import { eventServer } from './event-server.mjs';

const port = process.argv[2] ?? '8080';
if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) {
  console.error('Usage: node examples/clock-events.mjs [port from 0 to 65535]');
  process.exit(2);
}

async function* clock() {
  for await (const now of setInterval(1000, Date.now)) yield { time: new Date(now()) };
}

const server = eventServer(clock()).listen(Number(port), '127.0.0.1', () => {
  const url = `http://127.0.0.1:${server.address().port}/`;
  console.log(
    `Listen with:  curl -N ${url}\nResume with:  curl -N -H 'Last-Event-ID: <an id>' ${url}`,
  );
});
server.on('error', (error) => {
  console.error(error.message);
  process.exit(1);
});

// Serves replies on localhost from a stand-in for a model, which repeats the prompt word by word.
// Usage: node examples/echo-replies.mjs [port]
import { setTimeout as sleep } from 'node:timers/promises';
import { replyServer } from './model-reply.mjs';

const port = process.argv[2] ?? '8080';
if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) {
  console.error('Usage: node examples/echo-replies.mjs [port from 0 to 65535]');
  process.exit(2);
}

async function* model(prompt, signal) {
  for (let round = 0; round < 20; round++) {
    for (const word of prompt.match(/\S+/g) ?? []) yield await sleep(500, `${word} `, { signal });
  }
}

const save = (reply) => console.log('Saved:', JSON.stringify(reply));

const server = replyServer({ model, save }).listen(Number(port), '127.0.0.1', () => {
  const url = `http://127.0.0.1:${server.address().port}`;
  console.log(`Start with:   reply=${url}$(curl -s -d 'one two three' ${url}/replies)
Read with:    curl -N $reply
Resume with:  curl -N -H 'Last-Event-ID: 0' $reply
Stop with:    curl -X POST $reply/stop`);
});
server.on('error', (error) => {
  console.error(error.message);
  process.exit(1);
});

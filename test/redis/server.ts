import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';

/** A `redis-server` on a free local port. It saves nothing, and can be stopped and started again. */
export async function redisServer() {
  if (spawnSync('redis-server', ['--version']).error) {
    throw new Error(
      'redis-server is not on the PATH. Install it with `apt install redis-server` on Debian, or ' +
        'with `micromamba install -c conda-forge redis-server`.',
    );
  }
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');

  let child;
  function start() {
    const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--dir', tmpdir()];
    child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
    let log = '';
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => /ready to accept/i.test((log += text)) && resolve(port));
      child.on('exit', () => reject(new Error(`redis-server has stopped:\n${log}`)));
    });
  }
  const stop = async () => child.kill() && once(child, 'exit');
  await start();
  return { port, start, stop };
}

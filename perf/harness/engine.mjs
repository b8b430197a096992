import { execFileSync } from 'node:child_process';

const STREAM_ITER = '--experimental-stream-iter';

/** A Node binary with its version, and the flags that turn on every contender that it has. */
export function describeEngine(binary) {
  const ask = (...args) => execFileSync(binary, args, { encoding: 'utf8' }).trim();
  const hasStreamIter = ask('--help').includes(STREAM_ITER);
  return {
    binary,
    version: `Node ${ask('-p', 'process.versions.node')}`,
    flags: hasStreamIter ? [STREAM_ITER, '--disable-warning=ExperimentalWarning'] : [],
  };
}

// One contender on one workload, in a process of its own. Each message from race.mjs asks for a
// sample of so many milliseconds, and is answered with the mean seconds per run.
import Benchmark from 'benchmark';
import { load } from './load.mjs';

const { run, check, isAsync } = await load(...process.argv.slice(2));

/** The number of runs that filled the last sample, which spares the next one from finding out. */
let initCount = 1;

function sample(milliseconds) {
  let result;
  const timed = isAsync
    ? (deferred) => run().then((value) => ((result = value), deferred.resolve()))
    : () => void (result = run());
  // Benchmark compiles a function anew from its text, without its closure. A bound one has no text.
  const fn = timed.bind(undefined);
  return new Promise((resolve, reject) => {
    const options = {
      defer: isAsync,
      initCount,
      minTime: milliseconds / 1000,
      minSamples: 1,
      maxTime: 0,
      delay: 0,
    };
    new Benchmark(fn, options)
      .on('error', ({ target }) => reject(target.error))
      .on('complete', ({ target }) => resolve(target))
      .run();
  }).then(({ count, stats }) => {
    check(result);
    initCount = count;
    return stats.mean;
  });
}

process.on('message', async (milliseconds) => process.send(await sample(milliseconds)));
process.send(run !== undefined);

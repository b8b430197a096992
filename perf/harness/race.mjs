import { fork } from 'node:child_process';
import { once } from 'node:events';

const WARM_UP_MS = 250;
const SAMPLE_MS = 100;
/** A race that has time to spare after its rounds goes on, which steadies its medians. */
const RACE_MS = 2000;

function start({ binary, flags }, args) {
  const child = fork(new URL('contender.mjs', import.meta.url), args, {
    execPath: binary,
    execArgv: flags,
  });
  const died = once(child, 'exit').then(() =>
    Promise.reject(new Error(`${args.join(', ')} failed`)),
  );
  died.catch(() => {});
  const answer = async () => (await Promise.race([once(child, 'message'), died]))[0];
  return { answer, sample: (ms) => (child.send(ms), answer()), stop: () => child.kill() };
}

/**
 * Gives each contender's seconds per run, in every round. They take turns within a round, so that
 * a slow spell of the machine falls on all of them, and the order is reversed from round to round.
 * `scale` multiplies the size of the workload, and `pace` the time that is spent on it.
 */
export async function race(engine, name, contenders, { rounds, scale, pace = scale }) {
  const running = [];
  try {
    for (const contender of contenders) {
      const worker = start(engine, [name, contender, scale]);
      running.push({ ...worker, contender, times: [] });
      if (!(await worker.answer())) running.pop().stop();
      else for (let i = 0; i < 2; i++) await worker.sample(WARM_UP_MS * pace);
    }
    const end = performance.now() + RACE_MS * pace;
    for (let round = 0; round < rounds || performance.now() < end; round++) {
      for (const { sample, times } of round % 2 ? running.toReversed() : running) {
        times.push(await sample(SAMPLE_MS * pace));
      }
    }
    return Object.fromEntries(running.map(({ contender, times }) => [contender, times]));
  } finally {
    for (const { stop } of running) stop();
  }
}

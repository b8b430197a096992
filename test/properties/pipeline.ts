// Random pipelines of helpers, zips and joins over capped columns, each beside a model that works
// on plain arrays. A model is `{ values, error }`: the items, and the failure that follows them.

import fc from 'fast-check';
import { BiStream } from '../../src/pairs/index.js';
import { microtasks } from '../support/observe.js';
import { range, strict, strictAsync } from '../support/strict-source.js';

const size = fc.integer({ min: 1, max: 4 });
const delay = fc.nat(6);

export const { pipeline: pipelines } = fc.letrec((tie) => ({
  pipeline: fc.oneof(
    { maxDepth: 3 },
    fc.record({
      kind: fc.constant('column'),
      length: fc.nat(9),
      fails: fc.boolean(),
      maxBuffered: fc.constantFrom(1, 2, 99),
      delay,
    }),
    fc.record({
      kind: fc.constantFrom('map', 'filter', 'drop', 'take', 'takeWhile', 'chunks'),
      n: size,
      delay,
      from: tie('pipeline'),
    }),
    fc.record({
      kind: fc.constant('zip'),
      mode: fc.constantFrom('shortest', 'longest', 'strict'),
      concurrent: fc.boolean(),
      from: fc.array(tie('pipeline'), { minLength: 1, maxLength: 3 }),
    }),
    fc.record({ kind: fc.constant('join'), from: fc.tuple(tie('pipeline'), tie('pipeline')) }),
  ),
}));

const keyOf = (item) => String(item).length % 2;
const same = (item) => item;

const helpers = {
  map: (values) => values.map((value, i) => `${value}@${i}`),
  filter: (values, n) => values.filter((_, i) => i % n > 0),
  drop: (values, n) => values.slice(n),
  take: (values, n) => values.slice(0, n),
  takeWhile: (values, n) => values.slice(0, n),
  chunks: (values, n) =>
    range(Math.ceil(values.length / n)).map((i) => values.slice(i * n, i * n + n)),
};

function zipModel(models, mode) {
  const values = [];
  for (let row = 0; ; row++) {
    const has = models.map((model) => row < model.values.length);
    for (const [i, { error }] of models.entries()) {
      if (!has[i] && error) return { values, error };
      if (mode === 'shortest' && !has[i]) return { values };
      if (mode === 'strict' && has[i] !== has[0]) return { values, error: 'ERR_ROW_SHAPE' };
    }
    if (!has.includes(true)) return { values };
    values.push(models.map((model) => model.values[row]));
  }
}

function joinModel([left, right]) {
  if (left.values.length > 0 && right.error) return { values: [], error: right.error };
  const values = left.values.flatMap((v) =>
    right.values.filter((w) => keyOf(w) === keyOf(v)).map((w) => [keyOf(v), [v, w]]),
  );
  return { values, error: left.error };
}

/**
 * Builds a pipeline and its model. Each column has a sibling that lags, and both are added to
 * `splits`. `racy` says that concurrent sources may decide between an end and several failures.
 */
export function build(api, isAsync, plan, splits, signal) {
  const { kind, n, delay } = plan;
  if (kind === 'column') {
    const error = plan.fails ? 'boom' : undefined;
    const options = {
      ...(error && { error }),
      mayCloseLate: isAsync,
      onPull: () => isAsync && microtasks(delay),
    };
    const source = (isAsync ? strictAsync : strict)(range(plan.length), options);
    const { maxBuffered } = plan;
    const split = api.tee(source, 2, { replay: false, maxBuffered, ...(signal && { signal }) });
    splits.push(split);
    return { cursor: split[0].values(), values: range(plan.length), error };
  }
  const inputs = [plan.from].flat().map((from) => build(api, isAsync, from, splits, signal));
  const cursors = inputs.map(({ cursor }) => cursor);
  const racy = inputs.some((input) => input.racy);
  if (kind === 'join' && !isAsync) {
    const [left, right] = cursors.map((cursor) => BiStream.from(cursor, keyOf, same));
    return { cursor: left.join(right)[Symbol.iterator](), ...joinModel(inputs), racy };
  }
  if (kind === 'zip' || kind === 'join') {
    const { mode = 'shortest' } = plan;
    const concurrent = isAsync && plan.concurrent;
    const cursor = api.zip(...cursors, { mode, ...(concurrent && { concurrent }) });
    const mayFail = inputs.some((input) => input.error);
    return { cursor, ...zipModel(inputs, mode), racy: racy || (concurrent && mayFail) };
  }
  const later = (result) => (isAsync && delay > 2 ? microtasks(delay).then(() => result) : result);
  const callbacks = {
    map: (value, i) => later(`${value}@${i}`),
    filter: (_, i) => later(i % n > 0),
    takeWhile: (_, i) => later(i !== n),
  };
  const [{ values, error }] = inputs;
  // Once a helper has read this many items it ends, and meets no later failure.
  const endsAfter = { take: n, takeWhile: n + 1 }[kind] ?? Infinity;
  return {
    cursor: cursors[0][kind](callbacks[kind] ?? n),
    values: helpers[kind](values, n),
    error: values.length >= endsAfter ? undefined : error,
    racy,
  };
}

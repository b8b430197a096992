import { expect } from 'chai';

export const tick = () => new Promise(setImmediate);
export const never = () => new Promise(() => {});
export async function microtasks(count) {
  for (let i = 0; i < count; i++) await undefined;
}
export const FALSY = [undefined, null, 0, '', false];

/** What `action` throws or rejects with. */
export async function failure(action) {
  try {
    await (typeof action === 'function' ? action() : action);
  } catch (error) {
    return error;
  }
  expect.fail('nothing was thrown');
}

export async function expectFailure(action, kind, ...parts) {
  const error = await failure(action);
  expect(error).to.be.instanceOf(kind);
  for (const part of parts) expect(error.message).to.include(part);
  return error;
}

/** The items of a sync or async iterable, and `error` if it threw. */
export async function outcome(iterable) {
  const items = [];
  try {
    // Some engines close a sync iterator that throws inside `for await`; `for...of` never does.
    if (Symbol.iterator in iterable) for (const item of iterable) items.push(item);
    else for await (const item of iterable) items.push(item);
  } catch (error) {
    return { items, error };
  }
  return { items };
}

export async function isPending(promise) {
  const pending = Symbol();
  return (await Promise.race([promise, tick().then(() => pending)])) === pending;
}

/** Makes objects, and counts how many of them the garbage collector cannot free. */
export function tracker() {
  const refs = [];
  return {
    track(object = {}) {
      refs.push(new WeakRef(object));
      return object;
    },
    async alive() {
      await tick();
      globalThis.gc();
      return refs.filter((ref) => ref.deref()).length;
    },
  };
}

/** The bytes in use after a full collection. */
export function heap() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** `Spy` is a typed array's constructor. `sizesOf` gives the size of each one that a call makes. */
export function allocationSpy() {
  let sizes;
  class Spy extends Float64Array {
    constructor(size) {
      super(size);
      sizes.push(size);
    }
  }
  return { Spy, sizesOf: async (call) => ((sizes = []), await call(), sizes) };
}

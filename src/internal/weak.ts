// An engine keeps the target of a WeakRef alive until the current job ends, and a sync loop is one
// job however long it runs. So a WeakRef for each column would leak in a loop that opens and
// disposes columns. Here a WeakRef points to a box that holds the target, and boxes are used again.

import { tryWeakRef } from './host.js';

export interface Weakable {
  /** Keeps the box alive for as long as the target is. Only `Weak` uses this field. */
  box: object | undefined;
}

interface Box {
  target: Weakable | undefined;
}

type BoxRef = Pick<WeakRef<Box>, 'deref'>;

/**
 * The boxes to use again. The list is itself held weakly, so it lasts for the current job, and is
 * freed together with its boxes some time after that.
 */
let emptyBoxes: WeakRef<BoxRef[]> | undefined;

/** A weak reference, at most one per target. Without a working `WeakRef`, it is a strong one. */
export class Weak<T extends Weakable> {
  private ref: BoxRef | undefined;

  constructor(target: T) {
    const reused = emptyBoxes?.deref()?.pop();
    const box = reused?.deref() ?? { target };
    this.ref = reused?.deref() ? reused : refTo(box);
    box.target = target;
    target.box = box;
  }

  deref(): T | undefined {
    return this.ref?.deref()?.target as T | undefined;
  }

  /** Lets go of the target, and frees the box for another one. */
  clear(): void {
    const box = this.ref?.deref();
    if (box !== undefined) {
      box.target!.box = undefined;
      box.target = undefined;
      keepForReuse(this.ref!);
    }
    this.ref = undefined;
  }
}

function refTo(box: Box): BoxRef {
  return tryWeakRef(box) ?? { deref: () => box };
}

function keepForReuse(ref: BoxRef): void {
  const list = emptyBoxes?.deref();
  if (list !== undefined) list.push(ref);
  else emptyBoxes = tryWeakRef([ref]);
}

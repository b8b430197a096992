export interface Weak<T> {
  deref(): T | undefined;
}

/** A `WeakRef`, or an ordinary reference on a runtime that has none. */
export function weakly<T extends object>(target: T): Weak<T> {
  return typeof WeakRef === 'function' ? new WeakRef(target) : { deref: () => target };
}

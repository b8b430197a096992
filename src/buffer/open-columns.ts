import type { ColumnSet } from './column-set.js';

/** More columns than a pattern would name. Whatever iterates this far is looking for the end. */
const MOST_DESTRUCTURED = 1024;

/** The columns of a source whose width is not known. */
export abstract class OpenColumns {
  readonly #set: ColumnSet<unknown>;

  static {
    // A proxy at the end of the prototype chain answers `columns[i]`, and leaves destructuring
    // as fast as on a plain object.
    const get = (target: object, key: string | symbol, self: object): unknown => {
      if (typeof key === 'symbol' || key in target || !(#set in self)) {
        return Reflect.get(target, key, self);
      }
      if (/^\d+$/.test(key)) return self.#set.column(+key);
      if (key === 'length') refuseCount();
      // Failing on the call, not on the look-up, lets loggers probe for methods.
      return key in [] ? refuseCount : undefined;
    };
    Object.setPrototypeOf(this.prototype, new Proxy({}, { get }));
  }

  constructor(set: ColumnSet<unknown>) {
    this.#set = set;
  }

  dispose(): unknown {
    return this.#set.dispose();
  }

  [Symbol.iterator](): Iterator<unknown> {
    let index = 0;
    return {
      next: () => (index < MOST_DESTRUCTURED ? new Step(this.#set, index++) : refuseCount()),
    };
  }
}

/** Hands out its column only when `value` is read, which V8 skips for a hole in a pattern. */
class Step {
  readonly done = false;
  readonly #set: ColumnSet<unknown>;
  readonly #index: number;

  constructor(set: ColumnSet<unknown>, index: number) {
    this.#set = set;
    this.#index = index;
  }

  get value(): unknown {
    return this.#set.column(this.#index);
  }
}

function refuseCount(): never {
  throw new TypeError('The number of columns is not known. Pass width, or destructure them.');
}

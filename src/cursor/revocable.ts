import type { Origin } from './chain.js';

/**
 * Holds a value only for as long as every origin lives, so that disposal frees it without a read.
 * The value hangs in the origins' weak maps, which also let it go once this holder is garbage.
 */
export class Revocable<T> {
  private readonly origins: readonly Origin[];
  private readonly key: unknown;

  constructor(value: T, origins: readonly Origin[]) {
    this.origins = origins;
    this.key = origins.reduce<unknown>((held, origin) => {
      const key = {};
      origin.revocables().set(key, held);
      return key;
    }, value);
  }

  /** Gives the value back, once. Throws if an origin has died. */
  take(): T | undefined {
    return this.origins.reduceRight((key, origin) => {
      origin.checkAlive();
      const held = origin.revocables().get(key as object);
      origin.revocables().delete(key as object);
      return held;
    }, this.key) as T | undefined;
  }
}

/** A callback that does nothing, most often for an error that nobody needs. */
export function ignore(): void {}

/** Adds a method that, like those of a class, is not enumerable. */
export function defineMethod(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

/** Adds a method that, like those of a class, is not enumerable. */
export function defineMethod(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

/**
 * Adds a method for each entry of a table. `method` gets the target, the entry, the arguments and
 * the name. Like the native helpers, each method has a `length` of 1.
 */
export function defineMethods<T extends object, E>(
  prototype: T,
  table: Record<string, E>,
  method: (self: T, entry: NoInfer<E>, args: never[], name: string) => unknown,
): void {
  for (const [name, entry] of Object.entries(table)) {
    const named = {
      [name](this: T, first: never, ...rest: never[]) {
        return method(this, entry, [first, ...rest], name);
      },
    };
    defineMethod(prototype, name, named[name]);
  }
}

import { defineMethod } from './functions.js';

// The disposal symbols may be missing from the runtime and from the user's `lib`. The types below
// have the method exactly where `lib` has the symbol, so no global needs declaring.

type KnownSymbol<Name extends string> =
  SymbolConstructor extends Record<Name, infer Key extends symbol> ? Key : never;

export type Disposes = { dispose(): void } & Record<KnownSymbol<'dispose'>, () => void>;

export type DisposesAsync = { dispose(): Promise<void> } & Record<
  KnownSymbol<'asyncDispose'>,
  () => Promise<void>
>;

/** The key that `using` looks up. The fallback is the one that Babel and esbuild compile to. */
function disposalKey(name: 'dispose' | 'asyncDispose'): symbol {
  return (Symbol as Partial<Record<typeof name, symbol>>)[name] ?? Symbol.for(`Symbol.${name}`);
}

export const DISPOSE = /* @__PURE__ */ disposalKey('dispose');
export const ASYNC_DISPOSE = /* @__PURE__ */ disposalKey('asyncDispose');

/** Makes `using` or `await using` call the target's `dispose`. */
export function enableUsing(target: { dispose: unknown }, key: symbol): void {
  defineMethod(target, key, target.dispose);
}

import { enableUsing } from '../internal/disposal.js';
import { printAs, type Show } from '../internal/print.js';

interface Base<T> {
  new (...args: never[]): T;
  print(this: void, self: T, show: Show): string;
}

/** One side's subclass of a class that both sides share, with its own name and key for `using`. */
export function variant<B extends Base<{ dispose: unknown }>>(
  Base: B,
  name: string,
  key: symbol,
): B {
  const Variant = class extends (Base as Base<{ dispose: unknown }>) {};
  Object.defineProperty(Variant, 'name', { value: name });
  enableUsing(Variant.prototype, key);
  printAs(Variant.prototype, name, Base.print);
  return Variant as B;
}

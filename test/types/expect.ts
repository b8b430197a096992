type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value's type is exactly `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

export interface Person {
  name: string;
  age: number;
  city: string;
  email?: string;
}

export declare const people: Person[];
export declare const rows: Generator<[number, string]>;
export declare const asyncRows: AsyncGenerator<[number, string]>;

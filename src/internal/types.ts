/** The members of `Public` with string keys. A method has the same parameters, and any result. */
export type MembersOf<Public> = {
  [Name in keyof Public & string]: Public[Name] extends (...args: infer Arguments) => unknown
    ? (...args: Arguments) => unknown
    : Public[Name];
};

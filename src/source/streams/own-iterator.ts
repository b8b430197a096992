/**
 * Whether a subclass or a library has put an iterator in front of a stream's standard one. The
 * standard iterator is on the same prototype as the method `sibling`.
 */
export function hasOwnIterator(stream: object | null, sibling: string): boolean {
  if (stream === null || Object.hasOwn(stream, sibling)) return false;
  if (Object.hasOwn(stream, Symbol.asyncIterator)) return true;
  return hasOwnIterator(Object.getPrototypeOf(stream) as object | null, sibling);
}

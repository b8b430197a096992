import { checkInteger } from '../internal/arguments.js';

/** The options that `unzip`, `unzipKeyed` and their twins all take. */
export const ARRAY_OPTIONS = ['limit', 'sizeHint', 'into', 'convert', 'missing'];

export function checkSizeHint(sizeHint: unknown): number {
  return sizeHint === undefined ? 0 : checkInteger('sizeHint', sizeHint, 0);
}

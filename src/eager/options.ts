import { checkInteger } from '../internal/arguments.js';

/** The options that `unzip`, `unzipKeyed` and their twins all take. */
export const ARRAY_OPTIONS = ['limit', 'sizeHint', 'into', 'convert', 'missing'];

export function checkSizeHint(sizeHint: unknown = 0): number {
  return checkInteger('sizeHint', sizeHint, 0);
}

// Recognises the ways in which text can spell a number. checked.ts decides which are accepted.

/**
 * A decimal number. The groups are the digits before the point, those after it, and the exponent.
 * No two parts can match the same characters, so a test takes time linear in the length.
 */
export const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
export const DIGITS = /^[+-]?\d+$/;
export const NOT_FINITE = /^[+-]?(?:NaN|Infinity)$/;

// Character codes. `-` and `.` lie between `+` and the digits, and the letters come after them.
const PLUS = 43;
const ZERO = 48;
const NINE = 57;

/** Does what `text.trim()` does. Most text needs no trimming, and testing for that is cheaper. */
export function trim(text: string): string {
  const { length } = text;
  if (length === 0) return text;
  return isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(length - 1))
    ? text
    : text.trim();
}

function isVisibleAscii(code: number): boolean {
  return code > 32 && code < 127;
}

/**
 * Whether trimmed text starts with a sign, a point or a digit, and not with `0x`, `0o` or `0b`. If
 * `Number` makes a finite number of such text, the text matches `DECIMAL`.
 */
export function startsAsDecimal(text: string): boolean {
  if (text.length === 0) return false;
  const first = text.charCodeAt(0);
  if (first === ZERO) return text.length === 1 || text.charCodeAt(1) <= NINE;
  return first >= PLUS && first <= NINE;
}

/** Whether a decimal is a whole number. `Number` would round `'1.00000000000000000001'` to one. */
export function isWhole(decimal: string): boolean {
  if (DIGITS.test(decimal)) return true;
  const [, before, after = '', exponent = '0'] = DECIMAL.exec(decimal)!;
  const fraction = (before + after).slice(Math.max(0, before.length + Number(exponent)));
  return !/[1-9]/.test(fraction);
}

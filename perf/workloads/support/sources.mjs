// The rows that the workloads read, and the loops that read them.

const WORDS = ['a', 'bb', 'ccc', 'dddd'];
const word = (i) => WORDS[i & 3];

export function* pairs(n) {
  for (let i = 0; i < n; i++) yield [i, word(i)];
}

export async function* asyncPairs(n) {
  for (let i = 0; i < n; i++) yield [i, word(i)];
}

export function* distinctPairs(n) {
  for (let i = 0; i < n; i++) yield [i, `w${i}`];
}

export function* floatPairs(n) {
  for (let i = 0; i < n; i++) yield [i + 0.5, word(i)];
}

export function* objectPairs(n) {
  for (let i = 0; i < n; i++) yield [{ id: i }, word(i)];
}

export function* records(n) {
  for (let i = 0; i < n; i++) yield { id: i, name: word(i), active: true };
}

/** Rows of `width` cells, integers and strings in turn. */
export function* wideRows(n, width) {
  for (let i = 0; i < n; i++) {
    const row = new Array(width);
    for (let j = 0; j < width; j++) row[j] = j & 1 ? word(i) : i;
    yield row;
  }
}

/** What the ids and word lengths of the first `n` rows add up to, worked out without a source. */
export function checksum(n) {
  const rest = n % 4;
  return (n * (n - 1)) / 2 + ((n - rest) / 4) * 10 + (rest * (rest + 1)) / 2;
}

export function wideChecksum(n, width) {
  const ids = (n * (n - 1)) / 2;
  return Math.ceil(width / 2) * ids + Math.floor(width / 2) * (checksum(n) - ids);
}

export function sumOfRows(rows) {
  let sum = 0;
  for (const row of rows) sum += row[0] + row[1].length;
  return sum;
}

export async function sumOfRowsAsync(rows) {
  let sum = 0;
  for await (const row of rows) sum += row[0] + row[1].length;
  return sum;
}

export function inLockstep([numbers, words]) {
  const left = numbers[Symbol.iterator]();
  const right = words[Symbol.iterator]();
  let sum = 0;
  for (let step = left.next(); !step.done; step = left.next()) {
    sum += step.value + right.next().value.length;
  }
  return sum;
}

export function inTurn([numbers, words]) {
  let sum = 0;
  for (const number of numbers) sum += number;
  for (const text of words) sum += text.length;
  return sum;
}

export function objectsInTurn([objects, words]) {
  let sum = 0;
  for (const object of objects) sum += object.id;
  for (const text of words) sum += text.length;
  return sum;
}

export function allInTurn(columns) {
  let sum = 0;
  for (const column of columns) {
    for (const cell of column) sum += typeof cell === 'number' ? cell : cell.length;
  }
  return sum;
}

export function firstFive([numbers, words]) {
  let [sum, count] = [0, 0];
  for (const number of numbers) {
    sum += number;
    if (++count === 5) break;
  }
  for (const text of words) {
    sum += text.length;
    if (++count === 10) break;
  }
  return sum;
}

export async function concurrently(
  [numbers, words],
  ofNumber = (n) => n,
  ofWord = (w) => w.length,
) {
  async function total(column, weigh) {
    let sum = 0;
    for await (const cell of column) sum += weigh(cell);
    return sum;
  }
  const [left, right] = await Promise.all([total(numbers, ofNumber), total(words, ofWord)]);
  return left + right;
}

/** The sum of every cell of these columns of numbers, which are in a list or by name. */
export function sumOfCells(columns) {
  let sum = 0;
  for (const column of Object.values(columns)) for (const cell of column) sum += cell;
  return sum;
}

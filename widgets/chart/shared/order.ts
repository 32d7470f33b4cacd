import { endianness } from 'node:os';

const DIGITS = 65_536;
/** The 16-bit words of a double, from the least significant. */
const WORDS = endianness() === 'LE' ? [0, 1, 2, 3] : [3, 2, 1, 0];

/** Sorts rows by a 16-bit number, and keeps the order of equals. Returns them, and where each number's rows end. */
function countingSort(
  rows: Uint32Array,
  keys: ArrayLike<number>,
  count: number,
): [rows: Uint32Array, ends: Uint32Array] {
  const next = new Uint32Array(count + 1);
  const inOrder = new Uint16Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const key = (inOrder[index] = keys[rows[index] ?? 0] ?? 0);
    next[key + 1] = (next[key + 1] ?? 0) + 1;
  }
  for (let key = 1; key <= count; key++) next[key] = (next[key] ?? 0) + (next[key - 1] ?? 0);
  const sorted = new Uint32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const key = inOrder[index] ?? 0;
    const place = next[key] ?? 0;
    sorted[place] = rows[index] ?? 0;
    next[key] = place + 1;
  }
  return [sorted, next];
}

/** A radix sort on the numbers' bits. For a million rows it is several times quicker than comparing them. */
function sortByBits(rows: Uint32Array, x: Float64Array): Uint32Array {
  const words = new Uint16Array(x.buffer, x.byteOffset, x.length * 4);
  const keys = new Uint16Array(x.length);
  return WORDS.reduce((sorted, word, pass) => {
    for (let row = 0; row < x.length; row++) {
      const bits = words[row * 4 + word] ?? 0;
      // Negative numbers go first, and in reverse.
      keys[row] = (x[row] ?? 0) < 0 ? ~bits : pass === 3 ? bits | 0x8000 : bits;
    }
    return countingSort(sorted, keys, DIGITS)[0];
  }, rows);
}

function isInOrder(rows: Uint32Array, x: Float64Array): boolean {
  for (let index = 1; index < rows.length; index++)
    if ((x[rows[index] ?? 0] ?? 0) < (x[rows[index - 1] ?? 0] ?? 0)) return false;
  return true;
}

/** The rows of each of `count` parts, in the order of x. Rows with no x are left out. */
export function rowsByPart(x: Float64Array, partOfRow?: ArrayLike<number>, count = 1): Uint32Array[] {
  const all = new Uint32Array(x.length);
  let length = 0;
  for (let row = 0; row < x.length; row++) if (!Number.isNaN(x[row])) all[length++] = row;
  const split = (rows: Uint32Array): Uint32Array[] => {
    if (!partOfRow) return [rows];
    const [sorted, ends] = countingSort(rows, partOfRow, count);
    return Array.from({ length: count }, (_, part) => sorted.subarray(ends[part - 1] ?? 0, ends[part]));
  };
  const parts = split(all.subarray(0, length));
  return parts.every((rows) => isInOrder(rows, x)) ? parts : split(sortByBits(all.subarray(0, length), x));
}

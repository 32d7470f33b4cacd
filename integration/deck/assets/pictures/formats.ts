// Reads the little that is needed of PNG's chunks and of Exif's tables. Nothing here trusts a length that a file gives.

export interface Chunk {
  type: string;
  data: Buffer;
  /** With its length, type and checksum. */
  whole: Buffer;
}

export const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

/** None, for a file of another kind. */
export function pngChunks(bytes: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  if (!PNG_SIGNATURE.equals(bytes.subarray(0, 8))) return chunks;
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 12 + bytes.readUInt32BE(at);
    const type = bytes.toString('latin1', at + 4, at + 8);
    chunks.push({ type, data: bytes.subarray(at + 8, end - 4), whole: bytes.subarray(at, end) });
    at = end;
  }
  return chunks;
}

export interface ExifEntry {
  tag: number;
  /** Where the entry's 12 bytes start. */
  at: number;
  /** A number, or where the values are if they take more than 4 bytes. */
  value: number;
  byteCount: number;
}

/** The bytes that one value takes, by the number of its type. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
const BYTE_ORDERS = ['II*\0', 'MM\0*'];

export function isExif(block: Buffer): boolean {
  return block.length >= 8 && BYTE_ORDERS.includes(block.toString('latin1', 0, 4));
}

export const isLittleEndian = (block: Buffer): boolean => block[0] === 0x49;

function numberAt(block: Buffer, at: number, size: number): number {
  if (at + size > block.length) return 0;
  return isLittleEndian(block) ? block.readUIntLE(at, size) : block.readUIntBE(at, size);
}

/** The entries of a table in an Exif block. By default, of the first. */
export function exifTable(block: Buffer, start = numberAt(block, 4, 4)): ExifEntry[] {
  const count = numberAt(block, start, 2);
  if (start < 8 || count > 512 || start + 2 + count * 12 > block.length) return [];
  return Array.from({ length: count }, (_, index) => {
    const at = start + 2 + index * 12;
    const byteCount = (TYPE_SIZES[numberAt(block, at + 2, 2)] ?? 0) * numberAt(block, at + 4, 4);
    return { tag: numberAt(block, at, 2), at, value: numberAt(block, at + 8, byteCount === 2 ? 2 : 4), byteCount };
  });
}

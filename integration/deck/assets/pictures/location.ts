// Takes out of a picture where it was taken, and changes no pixel. It needs no sharp, so it also serves a picture that
// is not encoded again.
import { crc32, inflateSync } from 'node:zlib';
import { exifTable, isExif, isLittleEndian, PNG_SIGNATURE, pngChunks, type Chunk, type ExifEntry } from './formats.ts';

/** A change to a copy of the bytes. Most pictures need none, and are not copied. */
type Erase = (copy: Buffer) => void;

const GPS_TABLE = 0x8825;
/** Many cameras write a GPS table with nothing in it but its version, which is tag 0. */
const isPosition = ({ tag }: ExifEntry): boolean => tag > 0;
/** `exif:GPSLatitude`, `drone-dji:GpsLongitude`, `photoshop:City` or `Iptc4xmpCore:Location`. */
const XMP_PLACE = /:(?:gps)?(?:latitude|longitude)|:(?:city|location|sublocation)/i;
/** The start of IPTC's field for a city or for a place within one. */
const IPTC_PLACES = ['\x1c\x02\x5a', '\x1c\x02\x5c'];
const MAX_TEXT_BYTES = 4_000_000;

function* positionsOf(bytes: Buffer, text: string): Generator<number> {
  for (let at = bytes.indexOf(text, 0, 'latin1'); at >= 0; at = bytes.indexOf(text, at + 1, 'latin1')) yield at;
}

/** Zeroes the GPS table of the Exif block at `start`, and takes its entry out of the first table. */
function inExif(bytes: Buffer, start: number): Erase[] {
  const original = bytes.subarray(start);
  const first = isExif(original) ? exifTable(original) : [];
  const pointer = first.find(({ tag }) => tag === GPS_TABLE);
  const entries = pointer ? exifTable(original, pointer.value) : [];
  if (!pointer || !entries.some(isPosition)) return [];
  const erase: Erase = (copy) => {
    const block = copy.subarray(start);
    for (const { at, value, byteCount } of entries) {
      if (byteCount > 4 && value + byteCount <= block.length) block.fill(0, value, value + byteCount);
      block.fill(0, at, at + 12);
    }
    block.fill(0, pointer.value, pointer.value + 2);
    const table = (first[0] as ExifEntry).at - 2;
    // The 4 bytes after a table lead to the next one.
    block.copyWithin(pointer.at, pointer.at + 12, table + 2 + first.length * 12 + 4);
    block[isLittleEndian(block) ? 'writeUInt16LE' : 'writeUInt16BE'](first.length - 1, table);
  };
  return [erase];
}

/** Blanks what each XMP packet says, if it names a place. */
function inXmp(bytes: Buffer): Erase[] {
  const erasures: Erase[] = [];
  for (let start = bytes.indexOf('<rdf:RDF'); start >= 0;) {
    const closer = bytes.indexOf('</rdf:RDF>', start);
    if (closer < 0) break;
    const [from, to] = [bytes.indexOf('>', start) + 1, closer];
    // A JPEG may split a long packet over segments, whose markers must stay. Text in UTF-8 has no byte 0xff.
    const marker = bytes.subarray(from, to).indexOf(0xff);
    const end = marker < 0 ? to : from + marker;
    if (XMP_PLACE.test(bytes.toString('latin1', from, end))) erasures.push((copy) => copy.fill(' ', from, end));
    start = bytes.indexOf('<rdf:RDF', closer);
  }
  return erasures;
}

/** Zeroes a JPEG's segment of captions and places, if it names a place. */
function inIptc(bytes: Buffer): Erase[] {
  return [...positionsOf(bytes, 'Photoshop 3.0\0')].flatMap((at): Erase[] => {
    if (at < 4 || bytes.readUInt16BE(at - 4) !== 0xffed) return [];
    const segment = bytes.subarray(at, at - 2 + bytes.readUInt16BE(at - 2));
    const namesPlace = IPTC_PLACES.some((field) => segment.includes(field, 0, 'latin1'));
    return namesPlace ? [(copy) => copy.fill(0, at, at + segment.length)] : [];
  });
}

/** Blocks are searched for, since a phone's JPEG holds further pictures with their own, and AVIF puts them anywhere. */
function erasuresIn(bytes: Buffer): Erase[] {
  const exif = ['II*\0', 'MM\0*'].flatMap((order) => [...positionsOf(bytes, order)]);
  return [...exif.flatMap((start) => inExif(bytes, start)), ...inXmp(bytes), ...inIptc(bytes)];
}

function erased(bytes: Buffer): Buffer {
  const erasures = erasuresIn(bytes);
  if (erasures.length === 0) return bytes;
  const copy = Buffer.from(bytes);
  for (const erase of erasures) erase(copy);
  return copy;
}

/** What a text chunk of a PNG holds. ImageMagick keeps Exif, XMP and IPTC in such chunks, in hexadecimal. */
function textOf({ type, data }: Chunk): Buffer {
  const afterName = data.indexOf(0) + 1;
  const afterLanguage = data.indexOf(0, data.indexOf(0, afterName + 2) + 1) + 1;
  const isPacked = type === 'zTXt' || (type === 'iTXt' && data[afterName] === 1);
  const stored = data.subarray(type === 'iTXt' ? afterLanguage : afterName + Number(isPacked));
  try {
    const text = isPacked ? inflateSync(stored, { maxOutputLength: MAX_TEXT_BYTES }) : stored;
    if (!data.toString('latin1', 0, afterName).startsWith('Raw profile type')) return text;
    return Buffer.from(text.toString('latin1').split('\n').slice(3).join(''), 'hex');
  } catch {
    return stored; // Damaged, so nobody can read a place from it.
  }
}

/** `exif:GPSLatitude`, as the name of a PNG's text chunk. */
const isNamedForPlace = ({ data }: Chunk): boolean => data.toString('latin1', 0, 8) === 'exif:GPS';

function chunkWithoutLocation(chunk: Chunk): Buffer | undefined {
  const { type, data, whole } = chunk;
  if (/^(tEXt|zTXt|iTXt)$/.test(type))
    return isNamedForPlace(chunk) || erasuresIn(textOf(chunk)).length > 0 ? undefined : whole;
  const clean = type === 'eXIf' ? erased(data) : data;
  if (clean === data) return whole;
  const rewritten = Buffer.concat([whole.subarray(0, 8), clean], whole.length);
  rewritten.writeUInt32BE(crc32(rewritten.subarray(4, -4)), rewritten.length - 4);
  return rewritten;
}

/** The very same buffer, if it does not say where it was taken. */
export function withoutLocation(bytes: Buffer): Buffer {
  const chunks = pngChunks(bytes);
  if (chunks.length === 0) return erased(bytes);
  const kept = chunks.map(chunkWithoutLocation);
  if (kept.every((whole, index) => whole === chunks[index]?.whole)) return bytes;
  return Buffer.concat([PNG_SIGNATURE, ...kept.filter((whole) => whole !== undefined)]);
}

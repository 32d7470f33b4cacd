import { isUtf8 } from 'node:buffer';
import { fail, type Report } from '../diagnostics.ts';
import { countNewlines } from '../text.ts';
import { guessCodePage } from './code-pages.ts';
import { readStrayBytes } from './stray-bytes.ts';

const SAMPLE_BYTES = 4096;
const RESAVE = 'Save the file as UTF-8.';

const SIGNATURES: [start: string, kind: string][] = [
  ['PK\x03\x04', 'a zip archive or an Office document'],
  ['\xD0\xCF\x11\xE0', 'an Office document'],
  ['{\\rtf', 'a rich-text document'],
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'an image'],
  ['\xFF\xD8\xFF', 'an image'],
  ['\x1F\x8B', 'a compressed file'],
];

function countControls(text: string): number {
  // oxlint-disable-next-line no-control-regex
  return text.match(/[\0-\x08\x0E-\x1A\x1C-\x1F]/g)?.length ?? 0;
}

function decodeUtf32(bytes: Buffer, isLittleEndian: boolean): string {
  let text = '';
  for (let index = 0; index + 4 <= bytes.length; index += 4) {
    const point = isLittleEndian ? bytes.readUInt32LE(index) : bytes.readUInt32BE(index);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

const WIDE_ENCODINGS: ((bytes: Buffer) => string)[] = [
  (bytes) => decodeUtf32(bytes, true),
  (bytes) => decodeUtf32(bytes, false),
  (bytes) => new TextDecoder('utf-16le', { ignoreBOM: true }).decode(bytes),
  (bytes) => new TextDecoder('utf-16be', { ignoreBOM: true }).decode(bytes),
];

/** UTF-16 and UTF-32 show themselves by a byte-order mark, or by the zeros in their spaces and line ends. */
function decodeWide(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = sample.includes(0) ? sample.filter((byte) => byte === 0).length : 0;
  if (zeros === 0 && (sample[0] ?? 0) < 0xfe) return undefined;
  const marked = WIDE_ENCODINGS.find((decode) => decode(sample.subarray(0, 4)).startsWith('\uFEFF'));
  if (marked) return marked(bytes);
  const explainsZeros = (text: string): boolean =>
    zeros > 1 &&
    zeros * 100 > sample.length &&
    countControls(text) === 0 &&
    !text.slice(0, -1).includes('\uFFFD') &&
    /[\r\n ]|^[!-~]+$/.test(text);
  const lineEnds = (decode: (bytes: Buffer) => string): number => decode(sample).split(/[\r\n ]/).length;
  const fitting = WIDE_ENCODINGS.filter((decode) => explainsZeros(decode(sample)));
  return fitting.sort((a, b) => lineEnds(b) - lineEnds(a))[0]?.(bytes);
}

function refuseBinary(bytes: Buffer, file: string): void {
  const start = bytes.toString('latin1', 0, SAMPLE_BYTES);
  const kind = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (!kind && countControls(start) <= Math.max(2, start.length / 50)) return;
  fail(
    { file, line: 1 },
    `This file is ${kind ?? 'binary data'}, not text.`,
    'Open it in the program that made it, and save or export it as plain text in UTF-8.',
  );
}

/** Warns at the first character that may be wrong, and quotes it as it was read. */
function warnAt(text: string, index: number, cause: string, file: string, report: Report): void {
  const excerpt = text.slice(Math.max(text.lastIndexOf('\n', index) + 1, index - 20), index + 20).split('\n')[0];
  report.warn({ file, line: countNewlines(text, 0, index) + 1 }, `${cause}: "${excerpt?.trim()}".`, RESAVE);
}

/** Files converted twice have `\r\r\n`, and DOS ended a file with Ctrl-Z. */
function tidy(text: string): string {
  const unmarked = text.replace(/^\uFEFF+/, '');
  const whole = unmarked.endsWith('\x1A') ? unmarked.slice(0, -1) : unmarked;
  return whole.includes('\r') ? whole.replace(/\r(?:\r?\n)?/g, '\n') : whole;
}

function decodeLegacy(bytes: Buffer, file: string, report: Report): string {
  const mended = readStrayBytes(bytes);
  if (mended) {
    const text = tidy(mended.text);
    const cause = 'This file is UTF-8 apart from some bytes, which were read as Windows-1252';
    warnAt(text, tidy(mended.text.slice(0, mended.first)).length, cause, file, report);
    return text;
  }
  const { encoding, name, isSure } = guessCodePage(bytes);
  const text = tidy(new TextDecoder(encoding).decode(bytes));
  const cause = `This file is not UTF-8, so its encoding had to be guessed. It was read as ${name}`;
  if (!isSure) warnAt(text, text.search(/\P{ASCII}/u), cause, file, report);
  return text;
}

/** The text of a file, with `\n` line ends and no byte-order mark. A guess that may be wrong is reported. */
export function decodeText(bytes: Uint8Array, file: string, report: Report): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = decodeWide(buffer);
  if (wide === undefined) {
    refuseBinary(buffer, file);
    return isUtf8(buffer) ? tidy(buffer.toString()) : decodeLegacy(buffer, file, report);
  }
  const text = tidy(wide);
  const damage = text.indexOf('\uFFFD');
  if (damage >= 0) warnAt(text, damage, 'This UTF-16 or UTF-32 file is damaged or cut short', file, report);
  return text;
}

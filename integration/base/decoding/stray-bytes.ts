/** In bytes read as Latin-1: a well-formed UTF-8 character, or else one high byte. */
const HIGH_BYTES =
  /[\xC2-\xDF][\x80-\xBF]|(?:\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF][\x80-\xBF]|\xED[\x80-\x9F])[\x80-\xBF]|(?:\xF0[\x90-\xBF]|[\xF1-\xF3][\x80-\xBF]|\xF4[\x80-\x8F])[\x80-\xBF]{2}|[\x80-\xFF]/g;

/** Accented letters and punctuation in UTF-8, standing alone. Other encodings hardly form these by chance. */
const TELLTALE = /(?<![\x80-\xFF])(?:\xC3[\x80-\xBF]|\xE2\x80[\x90-\xA6])(?![\x80-\xFF])|^\xEF\xBB\xBF/;

/**
 * Reads UTF-8 into which some Windows-1252 was pasted, and gives the index of the first such character.
 * `undefined` when the bytes are not UTF-8 at heart.
 */
export function readStrayBytes(bytes: Buffer): { text: string; first: number } | undefined {
  const raw = bytes.toString('latin1');
  let [wellFormed, strays, straysInRuns, firstByte] = [0, 0, 0, -1];
  for (const { 0: found, index } of raw.matchAll(HIGH_BYTES)) {
    if (found.length > 1) wellFormed++;
    else {
      if (strays++ === 0) firstByte = index;
      if (raw.charCodeAt(index - 1) > 0x7f || raw.charCodeAt(index + 1) > 0x7f) straysInRuns++;
    }
  }
  const isPasted = TELLTALE.test(raw) && straysInRuns * 2 <= strays;
  if (wellFormed < 3 * strays && !isPasted && !raw.startsWith('\xEF\xBB\xBF')) return undefined;

  const western = new TextDecoder('windows-1252').decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const text = raw.replace(HIGH_BYTES, (found, index: number) =>
    found.length > 1 ? bytes.toString('utf8', index, index + found.length) : western.charAt(found.charCodeAt(0)),
  );
  return { text, first: bytes.toString('utf8', 0, firstByte).length };
}

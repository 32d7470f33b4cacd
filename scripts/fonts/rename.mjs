// Gives an OpenType font another name: https://learn.microsoft.com/typography/opentype/spec/name

/** The records that hold the copyright, the trademark, a description and the licence, which stay as they are. */
const NOTICES = new Set([0, 7, 10, 13, 14]);
const RECORD_BYTES = 12;
const MACINTOSH = 1;

/** Where the table directory describes the `name` table. */
function entryOfNames(font) {
  for (let index = 0; index < font.readUInt16BE(4); index++) {
    const entry = 12 + index * 16;
    if (font.toString('latin1', entry, entry + 4) === 'name') return entry;
  }
  throw new Error('The font has no name table.');
}

/** The records of an uncompressed font's `name` table, but for those of the old Macintosh. The rest are in UTF-16. */
export function namesOf(font) {
  const table = font.subarray(font.readUInt32BE(entryOfNames(font) + 8));
  const records = Array.from({ length: table.readUInt16BE(2) }, (_, index) =>
    table.subarray(6 + index * RECORD_BYTES).subarray(0, RECORD_BYTES),
  );
  return records
    .filter((record) => record.readUInt16BE(0) !== MACINTOSH)
    .map((record) => {
      const start = table.readUInt16BE(4) + record.readUInt16BE(10);
      const bytes = Buffer.from(table.subarray(start, start + record.readUInt16BE(8)));
      return { record, id: record.readUInt16BE(6), text: bytes.swap16().toString('utf16le') };
    });
}

/** The font with a new `name` table at its end. Checksums are left wrong, since cutting the font writes them anew. */
export function renamed(font, oldName, newName) {
  const unspaced = (name) => name.replaceAll(' ', '');
  const names = namesOf(font);
  const table = Buffer.alloc(6 + names.length * RECORD_BYTES);
  table.writeUInt16BE(names.length, 2);
  table.writeUInt16BE(table.length, 4);
  let strings = Buffer.alloc(0);
  for (const [index, { record, id, text }] of names.entries()) {
    const changed = text.replaceAll(oldName, newName).replaceAll(unspaced(oldName), unspaced(newName));
    const bytes = Buffer.from(NOTICES.has(id) ? text : changed, 'utf16le').swap16();
    const at = 6 + index * RECORD_BYTES;
    record.copy(table, at);
    table.writeUInt16BE(bytes.length, at + 8);
    table.writeUInt16BE(strings.length, at + 10);
    strings = Buffer.concat([strings, bytes]);
  }
  const result = Buffer.concat([font, table, strings]);
  result.writeUInt32BE(font.length, entryOfNames(font) + 8);
  result.writeUInt32BE(table.length + strings.length, entryOfNames(font) + 12);
  return result;
}

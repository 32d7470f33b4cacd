// A presentation is a zip of parts. Ours carries a digest of them, which any program that saves it again breaks.
import { createHash } from 'node:crypto';
import { unzipSync, zipSync } from 'fflate';

export type Parts = Record<string, Uint8Array>;

const PROPERTIES = 'docProps/core.xml';
const DIGEST = /<dc:identifier>lectern:(\w+)<\/dc:identifier>/;
/** `<dcterms:created …>2026-01-31T…</dcterms:created>`. Without dates, the same deck gives the same bytes. */
const DATES = /<dcterms:(created|modified)\b.*?<\/dcterms:\1>/g;

export const textOf = (parts: Parts, name: string): string => Buffer.from(parts[name] ?? []).toString();

export function editPart(parts: Parts, name: string, pattern: RegExp | string, replacement: string): void {
  parts[name] = Buffer.from(textOf(parts, name).replace(pattern, () => replacement));
}

export const unpack = (bytes: Uint8Array): Parts => unzipSync(bytes, { filter: ({ name }) => !name.endsWith('/') });

function digestOf(parts: Parts): string {
  const hash = createHash('sha256');
  for (const name of Object.keys(parts).toSorted())
    hash.update(name).update(name === PROPERTIES ? textOf(parts, name).replace(DIGEST, '') : (parts[name] ?? ''));
  return hash.digest('hex');
}

export function pack(parts: Parts): Uint8Array {
  editPart(parts, PROPERTIES, DATES, '');
  editPart(parts, PROPERTIES, '<dc:title>', `<dc:identifier>lectern:${digestOf(parts)}</dc:identifier><dc:title>`);
  const entries = Object.entries(parts).map(([name, bytes]) => [
    name,
    [bytes, { level: name.includes('/media/') ? 0 : 6 }],
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) });
}

export function isOurPptx(bytes: Uint8Array): boolean {
  const parts = unpack(bytes);
  return DIGEST.exec(textOf(parts, PROPERTIES))?.[1] === digestOf(parts);
}

// A PDF holds a JPEG as it is but a WebP at many times its weight, and PowerPoint may not read a WebP at all. So the
// browser that exports a deck is given each picture's source.
import { readFileSync } from 'node:fs';
import { dataUrl, hashOf, mediaType } from '../store.ts';
import type { Pictures } from './index.ts';

/** The attributes that markup.ts gives to a shrunk picture. */
const SHRUNK = /(?: srcset="[^"]*")? sizes="\d+px" data-pixels="\d+"/g;
const INLINE_WEBP = /data:image\/webp;base64,([\w+/=]+)/g;

/** What to answer with in the place of a built file, if it is a lightened picture or holds one. */
export function withSources(
  pictures: Pictures,
  file: string,
): { contentType: string; body: Buffer | string } | undefined {
  const source = pictures.sourceOf(/\.([\da-f]{10})\.webp$/.exec(file)?.[1] ?? '');
  if (source) return { contentType: mediaType(source.name), body: source.read() };
  if (!file.endsWith('.html')) return undefined;
  const html = readFileSync(file, 'utf8');
  const body = html.replace(SHRUNK, '').replace(INLINE_WEBP, (url, base64: string) => {
    const inline = pictures.sourceOf(hashOf(Buffer.from(base64, 'base64')));
    return inline ? dataUrl(inline.name, inline.read()) : url;
  });
  return body === html ? undefined : { contentType: 'text/html', body };
}

import type { Connect } from 'vite';
import { mediaType } from '../../deck/assets/store.ts';
import { Report } from '../../base/diagnostics.ts';
import type { Site } from '../../course/site.ts';
import { decodePath } from '../../base/urls.ts';

/** The first and last byte that a `Range` header asks for. A browser cannot seek in a video without them. */
function rangeOf(header: string, size: number): [number, number] | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header) ?? [];
  if (from) return [Number(from), Math.min(to ? Number(to) : size, size - 1)];
  return to ? [Math.max(0, size - Number(to)), size - 1] : undefined;
}

function read(sites: Site[], name: string): Buffer | undefined {
  try {
    const content = sites.map(({ store }) => store.get(name)).find(Boolean)?.();
    return content === undefined || Buffer.isBuffer(content) ? content : Buffer.from(content);
  } catch (error) {
    // The file has gone since a page named it.
    return void new Report().record(error);
  }
}

/** Serves the files that rendered pages have published, and no others. Astro has already taken the base off the URL. */
export function serveAssets(sites: Site[]): Connect.NextHandleFunction {
  const prefix = `/${sites[0]?.urls.assetsPath}/`;
  return ({ url = '', headers }, response, next) => {
    if (!url.startsWith(prefix)) return next();
    const name = decodePath(url.slice(prefix.length).replace(/\?.*/s, ''));
    const bytes = read(sites, name);
    if (!bytes) return void response.writeHead(404).end();
    const range = rangeOf(headers.range ?? '', bytes.length);
    const [first, last] = range ?? [0, bytes.length - 1];
    if (range && first > last)
      return void response.writeHead(416, { 'content-range': `bytes */${bytes.length}` }).end();
    response.writeHead(range ? 206 : 200, {
      'content-type': mediaType(name),
      'content-length': last - first + 1,
      'accept-ranges': 'bytes',
      // The name changes with the content.
      'cache-control': 'max-age=31536000, immutable',
      ...(range && { 'content-range': `bytes ${first}-${last}/${bytes.length}` }),
    });
    response.end(bytes.subarray(first, last + 1));
  };
}

import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import type { Pictures } from '../../deck/assets/pictures/index.ts';
import { withSources } from '../../deck/assets/pictures/printing.ts';
import { mediaType } from '../../deck/assets/store.ts';
import { isInside, kindOf } from '../../base/project.ts';
import { decodePath } from '../../base/urls.ts';

/** A site as `astro build` wrote it. */
export interface BuiltSite {
  folder: string;
  /** With no closing slash. */
  base: string;
  /** Astro's `build.assetsPrefix`: URLs or paths, with no closing slash, that stand for the top of the folder. */
  assetsPrefixes?: string[];
  /** With these, each picture is served as it came. */
  pictures?: Pictures;
}

/** The file with which a static host would answer the path of a URL. */
export function fileAt({ folder, base }: BuiltSite, pathname: string): string | undefined {
  const [path, top] = [decodePath(pathname), decodePath(base)];
  if (path !== top && !path.startsWith(`${top}/`)) return undefined;
  const exact = join(folder, path.slice(top.length));
  return [exact, join(exact, 'index.html'), `${exact}.html`].find(
    (file) => isInside(folder, file) && kindOf(file) === 'file',
  );
}

/** Serves a built site to this machine alone. */
export async function serveSite(site: BuiltSite): Promise<{ origin: string; close: () => void }> {
  const server = createServer((request, response) => {
    const file = fileAt(site, (request.url ?? '').replace(/\?.*/s, ''));
    if (!file) return void response.writeHead(404).end();
    const source = site.pictures && withSources(site.pictures, file);
    if (source) return void response.writeHead(200, { 'content-type': source.contentType }).end(source.body);
    response.writeHead(200, { 'content-type': mediaType(file) });
    pipeline(createReadStream(file), response, () => {});
  });
  await new Promise<void>((resolve, reject) => server.on('error', reject).listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

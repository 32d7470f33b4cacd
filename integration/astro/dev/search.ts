import type { ViteDevServer } from 'vite';
import { mediaType } from '../../deck/assets/store.ts';
import type { Site } from '../../course/site.ts';
import { SearchIndex } from '../../course/search/index.ts';
import type { SearchFiles } from '../../course/search/indexer.ts';

async function indexSite(site: Site): Promise<SearchFiles> {
  const decks = site.decks.filter(({ draft }) => !draft);
  if (decks.length === 0) return new Map();
  const index = new SearchIndex(decks);
  for (const entry of decks) index.add(entry, await site.render(entry));
  return index.files();
}

/** Makes search work in `astro dev`. The index is made at the first search, and at the first after any change. */
export function serveSearch(server: ViteDevServer, site: Site): void {
  if (!site.settings.options.search) return;
  const folder = `${site.urls.withoutBase(site.urls.file(site.urls.searchFolder))}/`;
  let files = Promise.resolve<SearchFiles>(new Map());
  let isStale = true;
  server.watcher.on('all', () => (isStale = true));
  server.middlewares.use((request, response, next) => {
    const path = site.urls.withoutBase((request.url ?? '').replace(/\?.*/s, ''));
    if (!path.startsWith(folder)) return next();
    const name = path.slice(folder.length);
    // A page that has begun to search keeps the index with which it began.
    if (isStale && name.startsWith('pagefind')) {
      isStale = false;
      files = files.catch(() => {}).then(() => indexSite(site));
    }
    files.then((found) => {
      if (!found.has(name)) return next();
      response.writeHead(200, { 'content-type': mediaType(name), 'cache-control': 'no-store' }).end(found.get(name));
    }, next);
  });
}

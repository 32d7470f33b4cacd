import type { ViteDevServer } from 'vite';
import { decodePath } from '../assets/publisher.ts';
import { mediaType } from '../assets/store.ts';
import { isInside } from '../project.ts';
import { BRIDGE_ID } from './bridge.ts';
import type { Site } from './site.ts';

/** Serves the files that rendered pages have published, and no others. */
function serveAssets(server: ViteDevServer, { store, urls }: Site): void {
  server.middlewares.use((request, response, next) => {
    const path = urls.withoutBase((request.url ?? '').replace(/\?.*/s, ''));
    const name = path.startsWith(`/${urls.assetsPath}/`) ? decodePath(path.slice(urls.assetsPath.length + 2)) : '';
    const content = store.get(name);
    if (!content) return next();
    response.setHeader('content-type', mediaType(name));
    response.end(content());
  });
}

/** Astro keeps a route's list of paths for as long as the route's module lives. */
function forgetPaths(server: ViteDevServer): void {
  for (const environment of Object.values(server.environments)) {
    const bridge = environment.moduleGraph.getModuleById(`\0${BRIDGE_ID}`);
    if (!bridge) continue;
    environment.moduleGraph.invalidateModule(bridge);
    environment.hot.send('astro:content-changed', {});
  }
}

/** Reloads the browser when a file that decks use changes. The URL's hash keeps the current slide. */
export function setUpDev(server: ViteDevServer, site: Site): void {
  serveAssets(server, site);
  server.watcher.add(site.decksFolder);
  server.watcher.on('all', (event, file) => {
    const isUsed =
      isInside(site.decksFolder, file) || site.project.opened.has(file) || site.bundler.inputs.includes(file);
    if (!isUsed) return;
    if (site.forget(file, event === 'change' ? 'edited' : 'added or removed')) forgetPaths(server);
    server.environments.client.hot.send({ type: 'full-reload' });
  });
}

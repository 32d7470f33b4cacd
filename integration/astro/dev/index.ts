import { relative } from 'node:path';
import { normalizePath, type ViteDevServer } from 'vite';
import { messageOf } from '../../base/diagnostics.ts';
import { isInside } from '../../base/project.ts';
import { serveSearch } from './search.ts';
import { serveAssets } from './assets.ts';
import { SHOWN } from './page.ts';
import { misplacedDeck } from '../folders.ts';
import type { Pages } from '../pages.ts';
import { MDX_DECK } from '../../base/file-names.ts';

/** An editor's save or a `git checkout` comes as a burst of events, which should make one reload. */
const BURST_MILLISECONDS = 10;

/** Dotfiles, and the backups and swap files of editors. */
const SCRATCH_FILE = /(^|[/\\])\.(?!\.)|~$|\.(sw[px]|tmp)$/;

/** Reloads the browser when a file that decks use changes. The URL's hash keeps the current slide. */
export function setUpDev(server: ViteDevServer, pages: Pages): void {
  const { site } = pages;
  const changes = new Map<string, 'edited' | 'added or removed'>();
  let timer: NodeJS.Timeout | undefined;
  let syncing = Promise.resolve();

  const forgetMdx = (): void => {
    for (const { file } of site.decks.filter((deck) => MDX_DECK.test(deck.file)))
      for (const { moduleGraph } of Object.values(server.environments)) moduleGraph.onFileChange(normalizePath(file));
  };

  const reload = (): void => {
    const isListStale = [...changes].map(([file, change]) => site.forget(file, change)).includes(true);
    // An MDX deck's module holds its front matter, and an import that failed may now be there.
    if (isListStale || [...changes.values()].includes('added or removed')) forgetMdx();
    changes.clear();
    pages.version++;
    if (isListStale) {
      // This makes Astro ask the routes for their paths again.
      for (const { hot } of Object.values(server.environments)) hot.send('astro:content-changed', {});
      pages.log(pages.displaced());
    }
    server.environments.client.hot.send({ type: 'full-reload' });
    // In turn, so that an older list cannot overwrite a newer one.
    for (const listener of pages.listeners.values())
      syncing = syncing.then(listener).catch((error: unknown) => server.config.logger.error(messageOf(error)));
  };

  const isUsed = (file: string): boolean =>
    isInside(site.decksFolder, file) || site.project.opened.has(file) || site.bundler.inputs.includes(file);

  pages.server = server;
  server.middlewares.use(serveAssets(site));
  serveSearch(server, site);
  server.httpServer?.once('listening', () => pages.log(pages.displaced()));
  server.environments.client.hot.on(SHOWN, (version: unknown, client) => {
    if (version !== pages.version) client.send({ type: 'full-reload' });
  });
  server.watcher.on('all', (event, file) => {
    if (SCRATCH_FILE.test(relative(site.project.root, file))) return;
    if (event === 'add') pages.log(misplacedDeck(pages, file));
    if (!isUsed(file) && !(pages.hadFault && event === 'add')) return;
    pages.hadFault = false;
    if (event !== 'change' || !changes.has(file)) changes.set(file, event === 'change' ? 'edited' : 'added or removed');
    clearTimeout(timer);
    timer = setTimeout(reload, BURST_MILLISECONDS);
  });
}

import { relative } from 'node:path';
import { normalizePath, type ViteDevServer } from 'vite';
import { messageOf } from '../../base/diagnostics.ts';
import { isInside } from '../../base/project.ts';
import { serveSearch } from './search.ts';
import { serveAssets } from './assets.ts';
import { SHOWN } from './page.ts';
import { Recheck } from './recheck.ts';
import { keepDecksFound, serveGoneDecks } from './responses.ts';
import type { Courses } from '../courses.ts';
import { forgetPaths, keepCollectionsFresh } from '../internals.ts';
import { ON_DEMAND_MODULE } from '../on-demand/plugin.ts';
import { misplacedDeck } from '../folders.ts';
import type { Pages } from '../pages.ts';
import { MDX_DECK } from '../../base/file-names.ts';

/** An editor's save or a `git checkout` comes as a burst of events, which should make one reload. */
const BURST_MILLISECONDS = 10;

/** Dotfiles, and the backups and swap files of editors. */
const SCRATCH_FILE = /(^|[/\\])\.(?!\.)|~$|\.(sw[px]|tmp)$/;

/** What the dev server needs once, however many courses it has. */
function setUpShared(server: ViteDevServer, courses: Courses): void {
  server.middlewares.use(serveAssets(courses.sites));
  server.middlewares.use(keepDecksFound);
  keepCollectionsFresh(server);
  server.environments.client.hot.on(SHOWN, (version: unknown, client) => {
    if (version !== courses.version) client.send({ type: 'full-reload' });
  });
}

function forgetOnDemand(server: ViteDevServer): void {
  for (const { moduleGraph } of Object.values(server.environments)) {
    const module = moduleGraph.getModuleById(ON_DEMAND_MODULE);
    if (module) moduleGraph.invalidateModule(module);
  }
}

/** Reloads the browser when a file that decks use changes. The URL's hash keeps the current slide. */
export function setUpDev(server: ViteDevServer, pages: Pages): void {
  const { site, courses } = pages;
  const changes = new Map<string, 'edited' | 'added or removed'>();
  let timer: NodeJS.Timeout | undefined;
  let syncing = Promise.resolve();

  const forgetMdx = (): void => {
    for (const { file } of site.decks.filter((deck) => MDX_DECK.test(deck.file)))
      for (const { moduleGraph } of Object.values(server.environments)) moduleGraph.onFileChange(normalizePath(file));
  };

  const reload = (): void => {
    const before = site.decks;
    const isListStale = [...changes].map(([file, change]) => site.forget(file, change)).includes(true);
    // An MDX deck's module holds its front matter, and an import that failed may now be there.
    if (isListStale || [...changes.values()].includes('added or removed')) forgetMdx();
    changes.clear();
    courses.version++;
    forgetOnDemand(server);
    if (isListStale) {
      const known = new Set(before.map(({ file }) => file));
      for (const { file } of site.decks) if (!known.has(file)) recheck.add(file, true);
      forgetPaths(server);
      pages.log(pages.displaced());
    }
    server.environments.client.hot.send({ type: 'full-reload' });
    // In turn, so that an older list cannot overwrite a newer one.
    for (const listener of pages.listeners.values())
      syncing = syncing.then(listener).catch((error: unknown) => server.config.logger.error(messageOf(error)));
  };

  const isUsed = (file: string): boolean =>
    isInside(site.decksFolder, file) || site.project.opened.has(file) || site.bundler.inputs.includes(file);

  const hear = (event: string, file: string): void => {
    if (SCRATCH_FILE.test(relative(site.project.root, file))) return;
    if (event === 'add' && pages === courses.all[0]) pages.log(misplacedDeck(pages, file));
    if (!isUsed(file) && !(pages.hadFault && event === 'add')) return;
    pages.hadFault = false;
    recheck.add(file);
    if (event !== 'change' || !changes.has(file)) changes.set(file, event === 'change' ? 'edited' : 'added or removed');
    clearTimeout(timer);
    timer = setTimeout(reload, BURST_MILLISECONDS);
  };
  const recheck = new Recheck(hear);

  pages.server = server;
  if (pages === courses.all[0]) setUpShared(server, courses);
  server.middlewares.use(serveGoneDecks(pages));
  serveSearch(server, site);
  server.httpServer?.once('listening', () => pages.log(pages.displaced()));
  server.watcher.on('all', hear);
}

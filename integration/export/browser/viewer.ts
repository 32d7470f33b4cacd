import type { Browser, BrowserContext, Page, Route } from 'playwright-core';
import { withSources } from '../../deck/assets/pictures/printing.ts';
import { launchChromium } from './chromium.ts';
import { fileAt, serveSite, type BuiltSite } from './server.ts';

const PATIENCE = { otherHost: 15_000, view: 1000, page: 300_000 };
/** No name resolves, which also stops what is not a request: preconnects and sockets. */
const NO_OTHER_HOSTS = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

export interface Visit {
  page: Page;
  origin: string;
  /** The paths on the site that the page has asked for. */
  paths: Set<string>;
  /** What it wanted from other hosts and did not get. */
  unreached: Set<string>;
}

/** A framework that knows the view says when it is ready. For any other, fonts and images are all that can be awaited. */
async function untilReady(page: Page): Promise<void> {
  // The clock runs in the page, so a busy machine cannot make it miss a view that is there.
  const hasView = await page.evaluate(async (patience) => {
    const isSet = (): boolean => document.documentElement.matches('[data-view], [data-ready]');
    if (!isSet()) await new Promise((resolve) => setTimeout(resolve, patience));
    return isSet();
  }, PATIENCE.view);
  if (hasView) return void (await page.waitForSelector('html[data-ready]', { state: 'attached' }));
  await page.evaluate(async () => {
    const pending: Promise<unknown>[] = [];
    document.dispatchEvent(new CustomEvent('lectern:mount', { detail: { root: document.body, pending } }));
    for (const image of document.images) pending.push(Object.assign(image, { loading: 'eager' }).decode());
    await Promise.allSettled([...pending, document.fonts.ready]);
  });
}

/** Shows the pages of a built site in Chromium, which starts only when the first is asked for. */
export class Viewer {
  readonly #site: BuiltSite;
  readonly #otherHosts: 'allowed' | 'refused';
  #browser: Promise<Browser> | undefined;
  #server: ReturnType<typeof serveSite> | undefined;

  constructor(site: BuiltSite, otherHosts: 'allowed' | 'refused') {
    this.#site = site;
    this.#otherHosts = otherHosts;
  }

  /** Opens a URL of the site, waits until it is laid out, and hands it to `use`. `watch` runs before the page's scripts. */
  async visit<Result>(href: string, use: (visit: Visit) => Promise<Result>, watch?: () => void): Promise<Result> {
    const browser = await (this.#browser ??= launchChromium(this.#otherHosts === 'refused' ? [NO_OTHER_HOSTS] : []));
    const { origin } = await (this.#server ??= serveSite(this.#site));
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      colorScheme: 'light',
      reducedMotion: 'reduce',
      locale: 'en-US',
      timezoneId: 'UTC',
      serviceWorkers: 'block',
      bypassCSP: true,
    });
    try {
      context.setDefaultTimeout(PATIENCE.page);
      const visit: Visit = { page: await context.newPage(), origin, paths: new Set(), unreached: new Set() };
      context.on('request', (request) => {
        if (request.url().startsWith(`${origin}/`)) visit.paths.add(new URL(request.url()).pathname);
      });
      await context.route(
        (url) => url.origin !== origin,
        (route) => this.#askOtherHost(route, visit),
      );
      await this.#answerPrefixes(context, visit);
      if (watch) await context.addInitScript(watch);
      await visit.page.goto(origin + href);
      await untilReady(visit.page);
      return await use(visit);
    } finally {
      await context.close();
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.#browser, this.#server].map(async (started) => (await started)?.close()));
  }

  /** What is to be uploaded to an assets host is not there yet, so it comes from the folder. Later routes go first. */
  async #answerPrefixes(context: BrowserContext, { origin, paths }: Visit): Promise<void> {
    for (const written of this.#site.assetsPrefixes ?? []) {
      const prefix = new URL(`${written}/`, origin).href;
      const answer = (route: Route): Promise<void> => {
        const path = `${this.#site.base}/${route.request().url().slice(prefix.length).replace(/\?.*/s, '')}`;
        const file = fileAt(this.#site, path);
        paths.add(path);
        const headers = { 'access-control-allow-origin': '*' };
        const source = file && this.#site.pictures && withSources(this.#site.pictures, file);
        return route.fulfill(file ? { ...(source || { path: file }), headers } : { status: 404 }).catch(() => {});
      };
      if (prefix !== `${origin}/`) await context.route(({ href }) => href.startsWith(prefix), answer);
    }
  }

  /** A host that does not answer must not hold up the whole deck. */
  async #askOtherHost(route: Route, { unreached }: Visit): Promise<void> {
    const response =
      this.#otherHosts === 'allowed'
        ? await route.fetch({ timeout: PATIENCE.otherHost }).catch(() => undefined)
        : undefined;
    if (!response?.ok()) unreached.add(route.request().url());
    // The page may have closed by now.
    await (response ? route.fulfill({ response }) : route.abort()).catch(() => {});
  }
}

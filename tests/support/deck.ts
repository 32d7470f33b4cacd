import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { Bundler } from '../../integration/deck/assets/bundler.ts';
import { displayPath } from '../../integration/base/diagnostics.ts';
import { withDefaults } from '../../integration/base/options.ts';
import { Site } from '../../integration/course/site.ts';
import { makeFolder, type Files } from './files.ts';

/** Shared, so that each test does not bundle the player again. */
const bundler = new Bundler();

/** A site without Astro. The paths of `files` start at src/decks. */
export function openSite(files: Files, { base = '/', ...options } = {} as Record<string, unknown>) {
  const root = makeFolder(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [join('src/decks', path), text])),
  );
  const site = new Site({
    root,
    publicFolder: join(root, 'public'),
    options: withDefaults(options),
    isDev: false,
    base: base as string,
    trailingSlash: 'ignore',
    format: 'directory',
    assets: '_astro',
  });
  site.workspace.bundler = bundler;
  return site;
}

/** Renders one deck of a site in this process. `slides` leaves out those that the product adds. */
export async function renderEntry(site: Site, entry = site.decks[0]) {
  const page = await site.render(entry);
  const { document } = parseHTML(page.html || '<html></html>');
  const diagnostics = [...page.diagnostics, ...site.report.diagnostics].map((found) => ({
    ...found,
    file: displayPath(found.file, site.decksFolder),
  }));
  const slides = [...document.querySelectorAll('[data-slide-num]:not([data-generated])')];
  return {
    ...page,
    site,
    document,
    slides,
    titles: page.outline.filter(({ generated }) => !generated).map(({ title }) => title),
    diagnostics,
    /** Each as `file:line: message`. */
    messages: diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    /** The content of a published file. */
    asset: (url: string) => Buffer.from(site.store.get(decodeURI(url).split('/lectern/')[1])()).toString(),
  };
}

/** Renders `source` as talk.deck.md, with `files` beside it. */
export function renderDeck(source: string | Uint8Array, files: Files = {}, options = {}) {
  const site = openSite({ 'talk.deck.md': source, ...files }, options);
  return renderEntry(site, site.catalog.entry(join(site.decksFolder, 'talk.deck.md')));
}

/** An element's text with its white space folded. */
export const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();
export const textsOf = (parent, selector: string) => [...parent.querySelectorAll(selector)].map(textOf);

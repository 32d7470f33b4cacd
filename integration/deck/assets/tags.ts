import { join } from 'node:path';
import { findCode } from '../widgets/hooks.ts';
import { PACKAGE_FOLDER, type Project, isInside } from '../../base/project.ts';
import { type Urls, isExternal } from '../../base/urls.ts';
import { escapeHtml, scriptJson } from '../../base/text.ts';
import { asText, memoize } from '../../base/values.ts';
import type { Bundler } from './bundler.ts';
import type { Asset, AssetKind } from './dependencies.ts';
import type { PageWidgets } from '../widgets/index.ts';
import type { FontNeeds } from './fonts/needs.ts';
import { publishWithFonts } from './fonts/sheets.ts';
import type { Publisher, PublisherContext } from './publisher.ts';
import { hashedName } from './store.ts';
import type { Widget } from '../widgets/widget.ts';

export interface Tag {
  kind: AssetKind;
  url: string;
  html: string;
}

interface TagContext {
  project: Project;
  publisher: Publisher;
  publishing: PublisherContext;
  bundler: Bundler;
  urls: Urls;
}

const fromDataUrl = (url: string): string => Buffer.from(url.slice(url.indexOf(',') + 1), 'base64').toString();

/** Code that could end its own element stays in a `data:` URL. */
export function tagFor(kind: AssetKind, url: string, attributes = ''): Tag {
  const text = url.startsWith('data:') && url.includes(';base64,') ? fromDataUrl(url) : undefined;
  const inline = text !== undefined && !/<\/(script|style)|<!--|\uFFFD/i.test(text) ? text : undefined;
  if (kind === 'css') {
    return {
      kind,
      url,
      html: inline === undefined ? `<link rel="stylesheet" href="${escapeHtml(url)}">` : `<style>${inline}</style>`,
    };
  }
  return {
    kind,
    url,
    html: `<script${attributes}${inline === undefined ? ` src="${escapeHtml(url)}"` : ''}>${inline ?? ''}</script>`,
  };
}

/** Publishes assets and writes their tags. The same content or URL loads once, and in the head if anything asks so. */
export async function assetTags(
  assets: Asset[],
  context: TagContext,
  fonts?: FontNeeds,
): Promise<(Tag & { asset: Asset })[]> {
  const { publisher, urls } = context;
  const sheets = await publishWithFonts(assets, fonts, context);
  const tags = new Map<string, Tag & { asset: Asset }>();
  for (const asset of [...assets.filter(({ kind }) => kind !== 'js'), ...assets.filter(({ kind }) => kind === 'js')]) {
    const { kind, location, isUrl } = asset;
    const url = isUrl
      ? isExternal(location)
        ? location
        : urls.withBase(location)
      : (sheets.get(location) ?? (await publisher.publish(location, { file: location })));
    const identity = (!isUrl && /\.([\da-f]{10}\.\w+)$/.exec(url)?.[1]) || url;
    if (!tags.has(identity)) tags.set(identity, { ...tagFor(kind, url), asset });
  }
  return [...tags.values()];
}

/** The name of each bundle's stylesheet, which is hashed once for all pages. */
const cssNames = new WeakMap<object, string>();

async function publishModule(
  file: string,
  { project, publisher, bundler }: TagContext,
): Promise<{ url: string; css: Tag[] }> {
  const bundle = await bundler.bundle(file, publisher.inlines);
  const { scripts, css, inputs } = bundle;
  project.noteOpened(inputs.filter((input) => isInside(project.root, input)));
  const [url = ''] = scripts.map(([name, code]) =>
    publisher.inlines ? publisher.add(name, code) : publisher.assets.add(name, () => code),
  );
  if (!css) return { url, css: [] };
  const name = memoize(cssNames, bundle, () => hashedName('module.css', css));
  const cssUrl = publisher.inlines ? publisher.add(name, css) : publisher.assets.add(name, () => css);
  return { url, css: [tagFor('css', cssUrl)] };
}

function selectorOf({ name, names, detect }: Widget): string {
  const has = (attribute: string, value: string): string => `[${attribute}~=${JSON.stringify(value)}]`;
  const classes = [
    ...detect.class.map((found) => has('class', found)),
    ...names.map((found) => `.rChart${has('class', found)}`),
  ];
  return [`[data-widget=${JSON.stringify(name)}]`, `[data-layout-of=${JSON.stringify(name)}]`, ...classes].join();
}

/** For each widget with a `module`, its CSS and a note that tells the loader which elements it is for. */
export async function islandTags(widgets: Widget[], runner: PageWidgets, context: TagContext): Promise<Tag[]> {
  const tags: Tag[] = [];
  for (const widget of widgets) {
    const path = asText(runner.config(widget).module);
    if (!path) continue;
    const { url, css } = await publishModule(findCode(widget, path, context.project), context);
    const html = `<script type="application/json" data-island>${scriptJson([selectorOf(widget), url])}</script>`;
    tags.push(...css, { kind: 'js', url: '', html });
  }
  return tags;
}

/** The script that starts islands. It is small, so it is written into the page. */
export async function loaderTag({ project, bundler }: TagContext): Promise<Tag> {
  const folder = join(PACKAGE_FOLDER, 'browser');
  const file = findCode({ name: 'browser', folder, file: folder }, 'islands.ts', project);
  const { scripts } = await bundler.bundle(file, true);
  return { kind: 'js', url: '', html: `<script type="module">${scripts[0]?.[1].trim()}</script>` };
}

/** A module that runs as soon as the page has been read, such as a framework's player. */
export async function moduleTags(file: string, context: TagContext): Promise<Tag[]> {
  const { url, css } = await publishModule(file, context);
  return [...css, { ...tagFor('js', url, ' type="module"'), url: '' }];
}

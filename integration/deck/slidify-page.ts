// What Slidify gave the layouts of its frameworks, so that a copy of one of its folders plays a deck.
import { basename, dirname, join, relative, sep } from 'node:path';
import { isBuiltIn, kindOf, PACKAGE_FOLDER, type Project } from '../base/project.ts';
import { asText, asValues, merge, type Values } from '../base/values.ts';
import { stylesheets, type Asset } from './assets/dependencies.ts';
import type { OpenDeck } from './open.ts';
import type { RenderedSlides } from './slides.ts';
import { asProblem } from './templates/layouts.ts';
import { parseTemplate } from './templates/mustache.ts';
import type { SlideDraft } from './templates/payload.ts';

/** Code is highlighted when the site is built, so a link into this folder is dropped. */
const HIGHLIGHTER = 'libraries/highlighters/built-in';
/** Matches `<link rel="stylesheet" href="libraries/highlighters/built-in/css/tomorrow.css">`. */
const HIGHLIGHTER_LINK = new RegExp(`<link\\b[^<>]*${HIGHLIGHTER}/[^<>]*>`, 'g');
/** Matches `src="http://ajax.aspnetcdn.com/ajax/jQuery/jquery-1.7.min.js"`, and captures the URL. */
const REMOTE_JQUERY =
  /(?<=<script\s[^<>]{0,200}src=["'])(?:https?:)?\/\/[^"'\s]{1,200}\/jquery[-.\d]*(?:min\.)?js(?=["'])/gi;
/** Matches `jquery.js` and `jquery-1.7.2.min.js`. */
const JQUERY_FILE = /^jquery[-.\d]*(?:min\.)?js$/i;

function pathFromDeck({ file }: OpenDeck, target: string): string {
  return relative(dirname(file), target).split(sep).map(encodeURIComponent).join('/');
}

/** Defaults for `page`: Slidify's `url`s and, for a framework of the user's, all of its config.yml. */
export function slidifyDefaults(deck: OpenDeck, project: Project): Values {
  const { framework, frontMatter, folders } = deck;
  const libraries = folders.map((folder) => join(folder, 'libraries')).find((folder) => project.list(folder).length);
  const lib = asText(asValues(frontMatter.url).lib) || (libraries ? pathFromDeck(deck, libraries) : 'libraries');
  const isOwn = !isBuiltIn(framework.folder);
  const folder = isOwn
    ? pathFromDeck(deck, framework.folder)
    : `${lib}/frameworks/${asText(frontMatter.framework) || 'io2012'}`;
  const url = {
    lib,
    framework: folder,
    theme: [folder, asText(frontMatter.theme)].filter(Boolean).join('/'),
    widgets: `${lib}/widgets`,
    highlighters: `${lib}/highlighters`,
    highlighter: HIGHLIGHTER,
  };
  return merge(isOwn ? framework.document : {}, { url });
}

/** Slidify's themes know nothing of columns, callouts or speaker's notes. */
export function slidifyAssets({ framework }: OpenDeck): Asset[] {
  return framework.isSlidifys ? stylesheets([join(PACKAGE_FOLDER, 'layouts', 'common', 'slidify.css')], 'Lectern') : [];
}

/** The files `NAME/NAME.html` of the page's widgets, which Slidify's `javascripts` partial was made of. */
function widgetSnippets({ report, layouts }: OpenDeck, { widgets, scope }: RenderedSlides, project: Project): string {
  const files = widgets.map(({ folder, name }) => join(folder, `${name}.html`));
  const snippets = files
    .filter((file) => !isBuiltIn(file) && kindOf(file) === 'file')
    .map((file) => ({ ...asProblem({ file }, 1, () => parseTemplate(project.readText(file, report))), files: [file] }));
  return snippets.map((snippet) => layouts.render(snippet, scope).html).join('\n');
}

/**
 * `page.stylesheets` and `page.javascripts`, and how to fill them in the finished page. Each has the tags of
 * `page.assets` that the layout has not placed by that name too.
 */
export function slidifySlots(
  deck: OpenDeck,
  rendered: RenderedSlides,
  assets: Values,
  project: Project,
): { slots: Values; fill: (html: string) => string } {
  const slots = { stylesheets: '<!--page.stylesheets-->', javascripts: '<!--page.javascripts-->' };
  const fill = (html: string): string => {
    const unplaced = (name: string): string => (html.includes(String(assets[name])) ? '' : String(assets[name]));
    return html
      .replace(slots.stylesheets, () => unplaced('css'))
      .replace(slots.javascripts, () => unplaced('js') + widgetSnippets(deck, rendered, project) + unplaced('ready'));
  };
  return { slots, fill };
}

/** Drops the highlighter's link. Takes jQuery from the folder if it has one, as browsers now block the http:// copy. */
export function mendSlidifyPage(html: string, deck: OpenDeck, project: Project): string {
  const page = html.replace(HIGHLIGHTER_LINK, '');
  if (!deck.framework.isSlidifys) return page;
  return page.replace(REMOTE_JQUERY, (url) => {
    const version = /\d+\.\d+/.exec(url.slice(url.toLowerCase().indexOf('/jquery', 2)))?.[0] ?? '';
    const copy = project
      .walk(deck.framework.folder)
      .find((file) => JQUERY_FILE.test(basename(file)) && basename(file).includes(`-${version}.`));
    return copy ? pathFromDeck(deck, copy) : url;
  });
}

/** A layout that places slides by `x` and `y` would put the title slide under the first, so it goes to the left of all. */
export function titleSlidePlace(slides: SlideDraft[]): Values {
  const xs = slides.map(({ payload }) => Number.parseFloat(asText(payload.x))).filter(Number.isFinite);
  return xs.length ? { x: String(Math.min(...xs) - 1500), y: asText(slides[0]?.payload.y) || '0' } : {};
}

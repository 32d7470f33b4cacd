import {
  deckAssets,
  stylesheets,
  warnOfClashes,
  widgetDependencies,
  type DependencyContext,
} from './assets/dependencies.ts';
import { htmlNeeds } from './assets/fonts/needs.ts';
import { withoutUnusedFonts } from './assets/fonts/onefile.ts';
import { findCode } from './widgets/hooks.ts';
import type { Publisher } from './assets/publisher.ts';
import { rewriteCss, rewriteHtml } from './assets/rewrite.ts';
import { assetTags, islandTags, loaderTag, moduleTags, tagFor, type Tag } from './assets/tags.ts';

import { escapeHtml } from '../base/text.ts';
import type { Layout } from './templates/layouts.ts';
import { asText, asValues, type Values } from '../base/values.ts';
import type { OpenDeck } from './open.ts';
import { isPageLayout, type RenderedSlides } from './slides.ts';
import { mendSlidifyPage, slidifyAssets, slidifySlots } from './slidify-page.ts';
import type { Workspace } from './workspace.ts';
import { Placeholders, withoutReserved } from '../base/placeholders.ts';
import { withoutPrivateText } from './markdown/private.ts';
import { wordsFor } from './source/words/index.ts';
import { PLAYER, SEARCH } from './source/words/phrases.ts';

const SLOTS = ['css', 'jshead', 'js', 'ready'] as const;
type Slot = (typeof SLOTS)[number];
type Entry = Pick<Tag, 'url' | 'html'>;

/** The tag of the stylesheet that the deck's dialect makes, if it makes one. */
async function dialectStyles(
  deck: OpenDeck,
  { origins }: RenderedSlides,
  { project }: Workspace,
  publisher: Publisher,
): Promise<Entry[]> {
  const css = await deck.parsed.env.dialect.stylesheet?.({ ...deck, project });
  if (!css) return [];
  const resolve = publisher.resolver(origins.of({ file: deck.file, line: 1 }, undefined, new Set()));
  return [tagFor('css', publisher.add('theme.css', await publisher.pictures.inCss(await rewriteCss(css, resolve))))];
}

async function collectTags(
  deck: OpenDeck,
  rendered: RenderedSlides,
  workspace: Workspace,
  publisher: Publisher,
): Promise<Record<Slot, Entry[]>> {
  const { widgets, runner } = rendered;
  const { project } = workspace;
  const context: DependencyContext = { ...deck, project };
  const tagContext = { ...workspace, publisher };
  const all = [...new Set([...runner.withRequired([deck.framework]), ...widgets])];
  const { assets, ready, head } = await widgetDependencies(all, runner, context);
  const themed = stylesheets(deck.theme.files, 'the theme');
  const listed = [...slidifyAssets(deck), ...assets, ...themed, ...deckAssets(context)];
  const classic = await assetTags(listed, tagContext, htmlNeeds(rendered.slides.map(({ html }) => html).join('')));
  warnOfClashes(
    classic.map(({ asset }) => asset),
    context,
  );

  const islands = await islandTags(
    all.filter((widget) => widget !== deck.framework),
    runner,
    tagContext,
  );
  const player = asText(runner.config(deck.framework).module);
  const modules = [
    ...islands,
    ...(islands.length ? [await loaderTag(tagContext)] : []),
    ...(player ? await moduleTags(findCode(deck.framework, player, project), tagContext) : []),
  ];
  const theme = await dialectStyles(deck, rendered, workspace, publisher);
  const ofKind = (tags: Tag[], wanted: Slot): Entry[] => tags.filter(({ kind }) => kind === wanted);
  return {
    css: [...ofKind(modules, 'css'), ...theme, ...ofKind(classic, 'css')],
    jshead: [...head.map((html) => ({ url: '', html })), ...ofKind(classic, 'jshead')],
    js: [...ofKind(classic, 'js'), ...ofKind(modules, 'js')],
    ready: [...new Set(ready)].map((code) => ({
      url: '',
      html: `<script>${code.replace(/<\/(script)/gi, '<\\/$1')}</script>`,
    })),
  };
}

function pageLayout({ layouts, frontMatter, placeOf, report }: OpenDeck): Layout {
  const name = asText(frontMatter.layout);
  const named = layouts.get(name);
  if (name && !named)
    report.warn(
      placeOf('layout'),
      `There is no layout "${name}", so this deck has the default one.`,
      layouts.hint(name),
    );
  return named && isPageLayout(named) ? named : (layouts.get('deck') as Layout);
}

/** The very start of a page, or the place after its doctype. */
const PAGE_START = /(?<=^\s*<!doctype[^>]*>)|^(?!\s*<!doctype)/i;
/** The last `</body>`, or else the very end. */
const BODY_END = /<\/body>(?![^]*<\/body>)|$/i;

/** Adds to the end of a page's head and body, whichever of their tags the layout leaves out. */
function addToPage(html: string, toHead: string, toBody: string): string {
  const headEnd = [/<\/head>/i, /<body\b/i].find((tag) => tag.test(html)) ?? PAGE_START;
  const withHead = html.replace(headEnd, (next) => toHead + next);
  return withHead.replace(BODY_END, (next) => toBody + next);
}

/** A page with the HTML that its deck includes around the slides. */
function withOwnHtml(html: string, deck: OpenDeck, { project, options }: Workspace): string {
  const own = deck.parsed.env.dialect.pageHtml?.({ ...deck, project });
  if (!own) return html;
  const shown = (text: string): string => withoutReserved(options.notes ? text : withoutPrivateText(text));
  const opened = html.replace(/<body\b[^>]*>/i, (tag) => tag + shown(own.beforeSlides));
  return addToPage(opened, shown(own.head), shown(own.afterSlides));
}

const htmlOf = (entries: Entry[]): string => entries.map(({ html }) => html).join('\n');

/** One of `page.assets`: `{{{ page.assets.css }}}` gives the tags, and a section gives each URL, as rCharts' pages expect. */
function slotForLayout(entries: Entry[], placeholder: string): string[] {
  const urls = entries.flatMap(({ url }) => url || []);
  return Object.assign(urls, { toString: () => placeholder });
}

/** What the page's layout can name. Finished slides are placeholders in it. */
function pageView(
  { slides, scope }: RenderedSlides,
  assets: Values,
  slots: Values,
  parts: Placeholders<string>,
): Values {
  for (const { html, payload } of slides) payload.rendered = parts.add(`${html}\n`);
  const page = { ...slots, ...scope.page, content: slides.map(({ payload }) => payload.rendered).join(''), assets };
  const titleSlide = slides[0]?.generated === 'title' ? slides[0].payload.rendered : '';
  return { ...page, ...scope, page, deck: { ...asValues(scope.deck), titleSlide } };
}

/** A deck's whole page. The slides and tags are finished HTML, so they go in only after the layout's own URLs are resolved. */
export async function renderPage(
  deck: OpenDeck,
  rendered: RenderedSlides,
  workspace: Workspace,
  publisher: Publisher,
): Promise<string> {
  const parts = new Placeholders<string>('pagePart');
  const tags = await collectTags(deck, rendered, workspace, publisher);
  const assets = Object.fromEntries(
    SLOTS.map((slot) => [slot, slotForLayout(tags[slot], parts.add(htmlOf(tags[slot])))]),
  );
  const { slots, fill } = slidifySlots(deck, rendered, assets, workspace.project);
  const { html: filled, files } = deck.layouts.render(pageLayout(deck), pageView(rendered, assets, slots, parts));
  const laidOut = mendSlidifyPage(fill(filled), deck, workspace.project);
  workspace.project.noteOpened([...files]);

  const leftOut = (slot: Slot): string => {
    if (laidOut.includes(String(assets[slot]))) return '';
    return parts.add(htmlOf(tags[slot].filter(({ url }) => !url || !laidOut.includes(url))));
  };
  const words = parts.add(wordsFor(deck.frontMatter).forBrowser([...SEARCH, ...PLAYER]));
  const tagged = addToPage(laidOut, words + leftOut('css') + leftOut('jshead'), leftOut('js') + leftOut('ready'));
  const whole = withOwnHtml(tagged, deck, workspace);

  const origin = rendered.origins.of({ file: deck.file, line: 1 }, undefined, files);
  const linked = await rewriteHtml(rendered.calls.toText(whole, escapeHtml), publisher.resolver(origin));
  const page = parts.replace(linked, (html = '') => html);
  return publisher.inlines ? withoutUnusedFonts(page) : page;
}

import { deckAssets, warnOfClashes, widgetDependencies, type DependencyContext } from './assets/dependencies.ts';
import { findCode } from './widgets/hooks.ts';
import type { Publisher } from './assets/publisher.ts';
import { rewriteHtml } from './assets/rewrite.ts';
import { assetTags, islandTags, loaderTag, moduleTags, type Tag } from './assets/tags.ts';

import { escapeHtml } from '../base/text.ts';
import type { Layout } from './templates/layouts.ts';
import { asText, asValues } from '../base/values.ts';
import type { OpenDeck } from './open.ts';
import { isPageLayout, type RenderedSlides } from './slides.ts';
import type { Workspace } from './workspace.ts';

const SLOTS = ['css', 'jshead', 'js', 'ready'] as const;
type Slot = (typeof SLOTS)[number];
type Entry = Pick<Tag, 'url' | 'html'>;

async function collectTags(
  deck: OpenDeck,
  { widgets, runner }: RenderedSlides,
  workspace: Workspace,
  publisher: Publisher,
): Promise<Record<Slot, Entry[]>> {
  const { project } = workspace;
  const context: DependencyContext = { ...deck, project };
  const tagContext = { ...workspace, publisher };
  const all = [...new Set([...runner.withRequired([deck.framework]), ...widgets])];
  const { assets, ready, head } = await widgetDependencies(all, runner, context);
  const classic = await assetTags([...assets, ...deckAssets(context)], tagContext);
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
  const ofKind = (tags: Tag[], wanted: Slot): Entry[] => tags.filter(({ kind }) => kind === wanted);
  return {
    css: [...ofKind(modules, 'css'), ...ofKind(classic, 'css')],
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

/** Adds to the end of a page's head and body, whichever of their tags the layout leaves out. */
function addToPage(html: string, toHead: string, toBody: string): string {
  const headEnd =
    [/<\/head>/i, /<body\b/i].find((tag) => tag.test(html)) ?? /(?<=^\s*<!doctype[^>]*>)|^(?!\s*<!doctype)/i;
  const withHead = html.replace(headEnd, (next) => toHead + next);
  return withHead.replace(/<\/body>(?![^]*<\/body>)|$/i, (next) => toBody + next);
}

/** A deck's whole page. The slides and assets are finished HTML, so they go in only after the layout's own URLs are resolved. */
export async function renderPage(
  deck: OpenDeck,
  rendered: RenderedSlides,
  workspace: Workspace,
  publisher: Publisher,
): Promise<string> {
  const { slides, scope, seals, origins } = rendered;
  const tags = await collectTags(deck, rendered, workspace, publisher);
  const held: string[] = [];
  const hold = (html: string): string => `\uFDD2${held.push(html) - 1}\uFDD2`;
  const slideHolds = slides.map(({ html, payload }) => (payload.rendered = hold(`${html}\n`)));
  const slotHolds = new Map(SLOTS.map((slot) => [slot, hold(tags[slot].map(({ html }) => html).join('\n'))]));
  // `{{{ page.assets.css }}}` gives the tags. As a section it gives each URL, as rCharts' page templates expect.
  const assets = SLOTS.map((slot) => [
    slot,
    Object.assign(
      tags[slot].flatMap(({ url }) => url || []),
      { toString: () => slotHolds.get(slot) },
    ),
  ]);
  const page = { ...scope.page, content: slideHolds.join(''), assets: Object.fromEntries(assets) as unknown };
  const titleSlide = slides[0]?.generated === 'title' ? slideHolds[0] : '';

  const { html: laidOut, files } = deck.layouts.render(pageLayout(deck), {
    ...page,
    ...scope,
    page,
    deck: { ...asValues(scope.deck), titleSlide },
  });
  const missing = (slot: Slot): string => {
    if (laidOut.includes(slotHolds.get(slot) ?? '')) return '';
    return hold(
      tags[slot]
        .filter(({ url }) => !url || !laidOut.includes(url))
        .map(({ html }) => html)
        .join('\n'),
    );
  };
  const whole = addToPage(laidOut, missing('css') + missing('jshead'), missing('js') + missing('ready'));
  const html = await rewriteHtml(seals.toText(whole, escapeHtml), publisher.resolver(origins.of(1, undefined, files)));
  return html.replace(/\uFDD2(\d+)\uFDD2/g, (_, index: string) => held[Number(index)] ?? '');
}

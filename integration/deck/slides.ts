import { setImmediate } from 'node:timers/promises';
import { folderAssets } from './assets/dependencies.ts';
import { PageWidgets, type Drawing } from './widgets/index.ts';
import { withJoinedPunctuation } from './widgets/formula-punctuation.ts';
import type { Publisher } from './assets/publisher.ts';
import { rewriteHtml } from './assets/rewrite.ts';
import type { Widget } from './widgets/widget.ts';
import { resolveCitations } from './citations/index.ts';
import { numberFragments } from './templates/fragments.ts';
import { OwnIds } from './templates/own-ids.ts';
import { readInline } from './markdown/index.ts';
import { reportLeftovers } from './markdown/leftovers.ts';
import { WidgetCalls, type Call } from './markdown/widget-calls.ts';
import type { Properties } from './source/model.ts';
import { draftSlides, payloadOf, type SlideDraft } from './templates/payload.ts';
import { layOutSlide, type LayoutContext } from './templates/index.ts';
import { asList, asText, asValues, isOn, merge, type Values } from '../base/values.ts';
import type { OpenDeck } from './open.ts';
import { DeckOrigins, foldersFor } from './origin.ts';
import { deckScope, pageScope, type Position } from './scope.ts';
import { Sections } from './sections.ts';
import { slidifyDefaults, titleSlidePlace } from './slidify-page.ts';
import { formatTitles } from './titles.ts';
import type { Workspace } from './workspace.ts';
import { removePrivate } from './markdown/private.ts';
import { wordsFor } from './source/words/index.ts';

/** After this many the event loop gets a turn, so that the page before can be written meanwhile. */
const SLIDES_A_TURN = 10;

interface RenderedSlide extends SlideDraft {
  html: string;
  drawings: Drawing[];
}

export interface RenderedSlides {
  slides: RenderedSlide[];
  /** The widgets that the deck forces in or was found to need, each after those that it requires. */
  widgets: Widget[];
  /** `page`, `site` and `deck`. */
  scope: Record<'page' | 'site' | 'deck', Values>;
  runner: PageWidgets;
  origins: DeckOrigins;
  calls: WidgetCalls;
}

/** Whether the deck's own CSS names a class. The stylesheets are read only if a paragraph starts with a dot. */
function styledClasses({ text, folders, report }: OpenDeck, { project }: Workspace): (name: string) => boolean {
  let names: Set<string | undefined> | undefined;
  return (name) => {
    if (!names) {
      const sheets = folderAssets('css', folders, project).map((file) => project.readText(file, report));
      const css = [...sheets, ...(text.match(/<style\b[^]*?(?:<\/style>|$)/gi) ?? [])].join('\n');
      names = new Set([...css.matchAll(/\.([a-z][\w-]*)/gi)].map((match) => match[1]));
    }
    return names.has(name);
  };
}

function generatedSlide(
  kind: 'title' | 'references',
  html: string,
  num: number,
  properties: Properties,
  calls: WidgetCalls,
  file: string,
): SlideDraft {
  return {
    payload: payloadOf(html, properties, num, calls),
    properties,
    place: { file, line: 1 },
    placements: [],
    footnotes: '',
    generated: kind,
  };
}

async function draftAll(
  deck: OpenDeck,
  workspace: Workspace,
  scope: RenderedSlides['scope'],
  calls: WidgetCalls,
): Promise<SlideDraft[]> {
  const { parsed, frontMatter } = deck;
  readInline(parsed, {
    incremental: isOn(frontMatter.incremental),
    isStyled: styledClasses(deck, workspace),
    word: wordsFor(frontMatter).word,
  });
  parsed.env.dialect.afterInline?.(parsed, frontMatter);
  if (!workspace.options.notes) removePrivate(parsed, frontMatter);
  const references = await resolveCitations(parsed, { ...deck, project: workspace.project });
  const written = draftSlides({ deck: parsed, calls, scope });
  const titles = formatTitles(deck, calls);
  scope.deck.html = titles.html;
  reportLeftovers(parsed, titles.tokens);
  const values = { ...titleSlidePlace(written), ...asValues(frontMatter['title-slide-attributes']) };
  const opening = { id: 'slide-0', classes: ['title-slide'], layout: 'title-slide', values };
  const closing = references.map((html, index) => {
    const num = written.length + index + 1;
    const id = index || written.some(({ payload }) => payload.id === 'references') ? `references-${num}` : 'references';
    return generatedSlide(
      'references',
      html,
      num,
      { id, classes: ['references'], layout: 'slide', values: {} },
      calls,
      deck.file,
    );
  });
  // Slidify's layouts may leave out the body of a slide that has no content, and the authors with it.
  const heading = `<h1>${titles.html.title}</h1>${deck.framework.isSlidifys ? '<!---->' : ''}`;
  const title = generatedSlide('title', heading, 0, opening, calls, deck.file);
  const hasTitle = asText(frontMatter.title) && (parsed.env.dialect.addsTitleSlide?.(frontMatter) ?? true);
  return [...(hasTitle ? [{ ...title, footnotes: titles.footnotes }] : []), ...written, ...closing];
}

/** Front matter's `layout` is the page's, unless it is a layout for slides. */
export function isPageLayout({ source }: { source: string }): boolean {
  return /page\.(content|slides)|<html|<body/i.test(source) && !/slide\.(content|html)/.test(source);
}

/** A deck's slides as finished HTML. A slide's error is recorded, so that one run lists them all. */
export async function renderSlides(
  deck: OpenDeck,
  position: Position,
  workspace: Workspace,
  publisher: Publisher,
): Promise<RenderedSlides> {
  const { file, frontMatter, report, layouts, available } = deck;
  const { project, site, options } = workspace;
  const { pictures } = workspace.publishing;
  const calls = new WidgetCalls();
  const exists = (path: string): boolean => Boolean(project.find(path, deck.folders, { file }));
  const scope = {
    page: merge(slidifyDefaults(deck, project), pageScope(deck)),
    site,
    deck: deckScope(deck, position, exists),
  };
  const drafts = await draftAll(deck, workspace, scope, calls);
  scope.page.slides = drafts.filter(({ generated }) => generated !== 'title').map(({ payload }) => payload);
  const sections = new Sections(drafts, deck, project);
  scope.deck.sections = sections.all;

  const runner = new PageWidgets({
    file,
    frontMatter,
    folders: (path) => foldersFor(deck, path),
    available,
    project,
    publishFolder: (label, files) => publisher.addFolder(label, files),
    drawnOnce: pictures && ((source, draw) => pictures.drawnOnce(source, draw)),
    report,
  });
  const origins = new DeckOrigins(deck, project, (picture, place) => runner.convert(picture, place));
  const forced = [...(deck.parsed.env.dialect.widgets ?? []), ...asList(frontMatter.widgets)];
  const needed = new Set([...runner.named(forced, deck.placeOf('widgets')), ...deck.external]);
  const named = layouts.get(asText(frontMatter.layout));
  const context: LayoutContext = {
    calls,
    report,
    layouts,
    scope,
    defaultLayout: named && !isPageLayout(named) ? asText(frontMatter.layout) : 'slide',
    slideTag: asText(deck.framework.config.slideTag),
    keepsNotes: options.notes,
  };

  const renderWidget = async (call: Call): Promise<string> => {
    const output = await runner.render(call).catch((error: unknown) => report.record(error));
    for (const widget of output?.widgets ?? []) needed.add(widget);
    return output?.html ?? '';
  };
  const ids = new OwnIds();
  const finish = async (draft: SlideDraft, next: SlideDraft | undefined): Promise<string> => {
    const { place } = draft;
    const { html: laidOut, files } = layOutSlide(sections.enter(draft), context);
    project.noteOpened([...files]);
    const { html, widgets } = await runner.transform(laidOut, files, draft.payload, place);
    for (const widget of widgets) needed.add(widget);
    const origin = origins.of(place, next?.generated ? undefined : next?.place, files);
    const linked = await rewriteHtml(html, publisher.resolver(origin), true);
    const whole = withJoinedPunctuation(await calls.renderIn(linked, renderWidget));
    return ids.separate(numberFragments((await deck.extension?.fill?.(whole, renderWidget)) ?? whole, place));
  };
  const slides: RenderedSlide[] = [];
  for (const [index, draft] of drafts.entries()) {
    if (index % SLIDES_A_TURN === 0) await setImmediate();
    const html = await finish(draft, drafts[index + 1]).catch((error: unknown) => report.record(error));
    draft.payload.rendered = html ?? '';
    slides.push({ ...draft, html: html ?? '', drawings: runner.drawings.splice(0) });
  }
  // The page's layout shows these, and no widget runs on that.
  const titles = asValues(scope.deck.html);
  for (const key of ['header', 'footer']) titles[key] = await calls.renderIn(asText(titles[key]), renderWidget);
  return { slides, widgets: runner.withRequired(needed), scope, runner, origins, calls };
}

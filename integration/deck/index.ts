// One deck, from bytes to page: read.ts, then open.ts, slides.ts and page.ts, which call the stages in this folder.
import { Report, type Diagnostic } from '../base/diagnostics.ts';
import { isBuiltIn } from '../base/project.ts';
import { asList, asText, isOn, type Values } from '../base/values.ts';
import { Publisher } from './assets/publisher.ts';
import { AssetStore } from './assets/store.ts';
import { openDeck, type Extension } from './open.ts';
import { renderPage } from './page.ts';
import type { Position } from './scope.ts';
import { renderSlides } from './slides.ts';
import { summarize, type DeckSummary } from './summary.ts';
import { findConfigFile } from './widgets/widget.ts';
import type { Workspace } from './workspace.ts';
import { checkKeys, isShownIn } from './source/key-checks.ts';
import { checkWords } from './source/words/checks.ts';

/** All that rendering a deck gives. Nothing is published until the caller takes its `assets`. */
export interface DeckPage extends DeckSummary {
  /** Empty if an error stopped the deck. */
  html: string;
  /** The files that the HTML names. */
  assets: AssetStore;
  /** The user's files that went into it. */
  files: string[];
  /** What its widgets and its framework need of a content security policy. */
  directives: string[];
  diagnostics: Diagnostic[];
}

export function isOneFile(frontMatter: Values): boolean {
  return isOn(frontMatter.onefile) || asText(frontMatter.mode) === 'standalone';
}

export async function renderDeck(
  file: string,
  position: Position,
  shared: Workspace,
  extension?: Extension,
): Promise<DeckPage> {
  const report = new Report();
  const project = shared.project.tracking();
  let summary: DeckSummary = { outline: [], widgets: [] };
  let html = '';
  let directives: string[] = [];
  let assets = new AssetStore(shared.urls.asset);
  try {
    const deck = await openDeck(file, { ...shared, project }, report, extension);
    const publisher = new Publisher(shared.publishing, project, isOneFile(deck.frontMatter));
    // Search needs files that a single page cannot carry.
    const workspace = { ...shared, project, site: publisher.inlines ? { ...shared.site, search: '' } : shared.site };
    const slides = await renderSlides(deck, position, workspace, publisher);
    html = await publisher.pictures.inPage(await renderPage(deck, slides, workspace, publisher));
    summary = summarize(slides);
    for (const slide of summary.outline) slide.line = report.savedLine(slide);
    assets = publisher.assets;
    directives = [deck.framework, ...slides.widgets].flatMap((widget) => asList(slides.runner.config(widget).csp));
    // Each config.yml is read once for the whole site.
    project.noteOpened(deck.folders.flatMap((folder) => findConfigFile(project, folder) ?? []));
    project.noteOpened([deck.framework, ...slides.widgets].map((widget) => widget.file));
    const texts = (): string[] => [...project.opened].filter((opened) => /(?:md|mdx|html|[jt]s)$/i.test(opened));
    const isUsed = (key: string): boolean => Boolean(deck.available.get(key)) || isShownIn(texts(), key, project);
    checkKeys({ file, values: deck.frontMatter, lines: deck.keyLines }, isUsed, report);
    checkWords(deck.frontMatter, deck.placeOf('words'), report);
  } catch (error) {
    report.record(error);
  }
  const files = [...project.opened].filter((opened) => !isBuiltIn(opened));
  return { ...summary, html, assets, files, directives, diagnostics: report.diagnostics };
}

/** A deck's outline without its page. Its faults are left for `renderDeck` to report. */
export async function summarizeDeck(file: string, position: Position, workspace: Workspace): Promise<DeckSummary> {
  const ignored = new Report();
  try {
    const publisher = new Publisher(workspace.publishing, workspace.project, false);
    return summarize(await renderSlides(await openDeck(file, workspace, ignored), position, workspace, publisher));
  } catch (error) {
    ignored.record(error);
    return { outline: [], widgets: [] };
  }
}

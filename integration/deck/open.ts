import { dirname } from 'node:path';
import type { Library, WidgetSet } from './widgets/library.ts';
import type { Widget } from './widgets/widget.ts';
import { fail, type Place, type Report } from '../base/diagnostics.ts';
import { knitDeck } from './compute/index.ts';
import type { Call } from './markdown/widget-calls.ts';
import { foldersUpTo } from '../base/project.ts';
import type { ParsedDeck, DeckBody } from './source/model.ts';
import { parseDeck } from './parse/index.ts';
import type { Layouts } from './templates/layouts.ts';
import { asText, merge, type Values } from '../base/values.ts';
import { warnOfInlineR } from './compute/unknitted.ts';
import type { Workspace } from './workspace.ts';
import { KNITTED_FILE, MDX_DECK } from '../base/file-names.ts';
import { namesDialect } from './dialects/index.ts';
import { readDeck, type DeckSource } from './read.ts';
import { chooseTheme, withoutCourseTheme, type Theme } from './theme.ts';

/** A deck that is read and split, with everything that its front matter chooses. */
export interface OpenDeck {
  file: string;
  /** The file's text. */
  text: string;
  embedded: DeckSource['embedded'];
  /** The deck's folder and those above it, up to the folder of decks. */
  folders: string[];
  frontMatter: Values;
  keyLines: ReadonlyMap<string, number>;
  /** The place of a front-matter key. */
  placeOf: (key: string) => Place;
  framework: Widget;
  theme: Theme;
  available: WidgetSet;
  /** The widgets that `ext_widgets` names. */
  external: Widget[];
  layouts: Layouts;
  parsed: ParsedDeck;
  extension: Extension | undefined;
  report: Report;
}

/** What `.deck.mdx` adds to the pipeline. */
export interface Extension {
  /** Rewrites the body before it is split. */
  prepare(written: DeckBody, widgetTags: ReadonlySet<string>): DeckBody;
  /** Completes a slide's HTML, before its fragments are numbered. */
  fill?(slide: string, renderWidget: (call: Call) => Promise<string>): Promise<string>;
}

export const DEFAULT_FRAMEWORK = 'lectern';

function chooseFramework(name: string, frameworks: WidgetSet, library: Library, place: Place, report: Report): Widget {
  const framework = frameworks.get(!name || namesDialect(name) ? DEFAULT_FRAMEWORK : name);
  if (framework && library.hasPeers(framework, place, report)) return framework;
  if (!framework)
    report.warn(place, `There is no framework "${name}", so this deck has the default one.`, frameworks.hint(name));
  return (
    frameworks.get(DEFAULT_FRAMEWORK) ??
    fail(place, 'The default framework is missing.', 'Install astro-lectern again.')
  );
}

/** The widgets, framework and layouts that a deck's folder and front matter give it. */
function chooseParts(
  { file, frontMatter, placeOf }: DeckSource,
  { library }: Workspace,
  report: Report,
): Pick<OpenDeck, 'framework' | 'available' | 'external' | 'layouts'> {
  const folder = dirname(file);
  const frameworks = library.visible('frameworks', folder);
  const framework = chooseFramework(asText(frontMatter.framework), frameworks, library, placeOf('framework'), report);
  const usual = library.visible('widgets', folder);
  const external = library.external(frontMatter.ext_widgets, usual, placeOf('ext_widgets'), report);
  const available = usual.with(external);
  return { framework, available, external, layouts: library.layouts(folder, available, framework) };
}

/** The body with its chunks run, if they are to be. */
async function computeBody(source: DeckSource, { project, options }: Workspace, report: Report): Promise<DeckBody> {
  const { file, text, written, dialect } = source;
  if (options.knit && KNITTED_FILE.test(file)) {
    const deck = { file, text, written, project, settings: source.header.values, traits: dialect.traits };
    const reading = { frontMatter: source.frontMatter, includes: dialect.includes, keepsNotes: options.notes };
    return knitDeck({ ...deck, python: options.python }, reading, report);
  }
  warnOfInlineR(file, source.header, report);
  return written;
}

/** The body with what MDX adds taken out. With no `extension`, the deck's code is not run. */
async function withoutMdx(
  file: string,
  body: DeckBody,
  widgetTags: ReadonlySet<string>,
  extension: Extension | undefined,
): Promise<DeckBody> {
  if (extension) return extension.prepare(body, widgetTags);
  return MDX_DECK.test(file) ? (await import('./mdx/index.ts')).withoutValues(file, body, widgetTags) : body;
}

/** In a framework's config.yml, the keys beside its own section are front matter for its decks. */
function frameworkDefaults({ name, document, config }: Widget): Values {
  const { [name]: _section, ...others } = document;
  return document === config ? {} : others;
}

/** Reads a deck, runs its code and splits it into slides. */
export async function openDeck(
  file: string,
  workspace: Workspace,
  report: Report,
  extension?: Extension,
): Promise<OpenDeck> {
  const read = readDeck(file, workspace.defaultsFor(dirname(file)), workspace.project, report);
  const source = withoutCourseTheme(read, workspace);
  const parts = chooseParts(source, workspace, report);
  const widgetTags = new Set(['Widget', ...parts.available.all.flatMap(({ detect }) => detect.tag)]);

  const computed = await computeBody(source, workspace, report);
  const written = await withoutMdx(file, computed, widgetTags, extension);
  const parsed = parseDeck({ ...source, written, widgetTags, keepsNotes: workspace.options.notes }, report);
  if (!workspace.options.notes) for (const slide of parsed.slides) slide.notes = [];

  const frontMatter = merge(
    frameworkDefaults(parts.framework),
    source.frontMatter,
    parsed.frontMatter,
    source.ownFrontMatter,
    computed.frontMatter ?? {},
  );
  const { text, embedded, header, placeOf } = source;
  const folders = foldersUpTo(workspace.decksFolder, dirname(file));
  const theme = chooseTheme({ source, frontMatter, framework: parts.framework, folders, report });
  return {
    ...parts,
    theme,
    file,
    text,
    embedded,
    folders,
    frontMatter,
    keyLines: header.lines,
    placeOf,
    parsed,
    extension,
    report,
  };
}

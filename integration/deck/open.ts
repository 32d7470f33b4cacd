import { dirname } from 'node:path';
import type { Shelf } from './widgets/library.ts';
import type { Widget } from './widgets/widget.ts';
import { fail, type Place, type Report } from '../base/diagnostics.ts';
import { knitDeck, type DeckBody } from './compute/index.ts';
import { LIMITS } from '../base/limits.ts';
import type { Call } from './markdown/widget-calls.ts';
import { foldersUpTo } from '../base/project.ts';
import { slideFormat } from './dialects/index.ts';
import { readFrontMatter } from './source/front-matter.ts';
import type { ParsedDeck } from './source/model.ts';
import { parseDeck } from './parse/index.ts';
import type { Layouts } from './templates/layouts.ts';
import { asList, asText, merge, type Values } from '../base/values.ts';
import { warnOfInlineR } from './compute/unknitted.ts';
import type { Workspace } from './workspace.ts';

/** A deck that is read and split, with everything that its front matter chooses. */
export interface OpenDeck {
  file: string;
  /** The file's text. */
  text: string;
  /** The deck's folder and those above it, up to the folder of decks. */
  folders: string[];
  frontMatter: Values;
  keyLines: ReadonlyMap<string, number>;
  /** The place of a front-matter key. */
  placeOf: (key: string) => Place;
  framework: Widget;
  shelf: Shelf;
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

function chooseFramework(name: string, frameworks: Shelf, place: Place, report: Report): Widget {
  // Naming remark chooses its syntax, which the default framework shows.
  const framework = frameworks.get(/^(remark(js)?|xaringan|)$/i.test(name) ? DEFAULT_FRAMEWORK : name);
  if (framework) return framework;
  report.warn(place, `There is no framework "${name}", so this deck has the default one.`, frameworks.hint(name));
  return (
    frameworks.get(DEFAULT_FRAMEWORK) ??
    fail(place, 'The default framework is missing.', 'Install astro-lectern again.')
  );
}

/** The few options under `output:` or `format:` that mean the same here. */
function formatOptions(frontMatter: Values): Values {
  const { incremental, logo, css, footer } = slideFormat(frontMatter)?.options ?? {};
  // xaringan's own themes are names with no extension.
  const sheets = asList(css).filter((path) => /\.css$/i.test(path));
  return { incremental, logo, footer, css: sheets.length ? sheets : undefined };
}

export async function openDeck(
  file: string,
  workspace: Workspace,
  report: Report,
  extension?: Extension,
): Promise<OpenDeck> {
  const { project, library, options } = workspace;
  const folder = dirname(file);
  const text = project.readText(file, report, LIMITS.deckBytes);
  const written = readFrontMatter(text, file, report);
  const { values, lines: keyLines, closing, body, bodyLine } = written;
  const placeOf = (key: string): Place => ({ file, line: keyLines.get(key) ?? 1 });
  const own = merge(formatOptions(values), values);
  const chosen = merge(workspace.defaultsFor(folder), own);

  const framework = chooseFramework(
    asText(chosen.framework),
    library.shelf('frameworks', folder),
    placeOf('framework'),
    report,
  );
  const usual = library.shelf('widgets', folder);
  const external = library.external(chosen.ext_widgets, usual, placeOf('ext_widgets'), report);
  const shelf = usual.with(external);

  let source: DeckBody = { body, lineNumber: (index) => bodyLine + index };
  if (options.knit && /\.rmd$/i.test(file)) source = await knitDeck(file, text, source, project, report);
  else warnOfInlineR(file, written, report);
  const widgetTags = new Set(['Widget', ...shelf.all.flatMap(({ detect }) => detect.tag)]);
  const prepared = extension?.prepare(source, widgetTags) ?? source;
  const parsed = parseDeck({ file, ...prepared, closing, frontMatter: chosen, placeOf, widgetTags }, report);
  if (!options.notes) for (const slide of parsed.slides) slide.notes = [];

  const { [framework.name]: _assets, ...frameworkDefaults } = framework.document;
  return {
    file,
    text,
    folders: foldersUpTo(workspace.decksFolder, folder),
    frontMatter: merge(
      framework.document === framework.config ? {} : frameworkDefaults,
      chosen,
      parsed.frontMatter,
      own,
      source.frontMatter ?? {},
    ),
    keyLines,
    placeOf,
    framework,
    shelf,
    external,
    layouts: library.layouts(folder, shelf, framework),
    parsed,
    extension,
    report,
  };
}

import type { Place, Report } from '../base/diagnostics.ts';
import { NOTEBOOK_FILE } from '../base/file-names.ts';
import { LIMITS } from '../base/limits.ts';
import type { Project } from '../base/project.ts';
import { merge, type Values } from '../base/values.ts';
import { readNotebook } from './compute/notebook/index.ts';
import { chooseDialect } from './dialects/index.ts';
import type { Dialect } from './source/dialect.ts';
import { readFrontMatter, type FrontMatter } from './source/front-matter.ts';
import { bodyAt } from './source/lines.ts';
import type { DeckBody } from './source/model.ts';

/** A deck as far as it is known before its body is parsed. */
export interface DeckSource {
  file: string;
  /** The whole file, or the Markdown that a notebook stands for. */
  text: string;
  /** The pictures inside a notebook, by their paths in `text`. */
  embedded?: Map<string, Buffer>;
  /** The front matter as written, with what its dialect adds. */
  header: FrontMatter;
  /** The properties on the line that closes the front matter. */
  closing: string;
  written: DeckBody;
  dialect: Dialect;
  project: Project;
  /** The deck's own keys, over those that its dialect's options stand for. */
  ownFrontMatter: Values;
  /** The same, over the folder's defaults. */
  frontMatter: Values;
  /** The place of a front-matter key. */
  placeOf: (key: string) => Place;
}

/** Decodes a deck, reads its front matter and chooses its dialect. */
export function readDeck(file: string, defaults: Values, project: Project, report: Report): DeckSource {
  const saved = project.readText(file, report, LIMITS.deckBytes);
  const notebook = NOTEBOOK_FILE.test(file) ? readNotebook(saved, file, report) : undefined;
  const { text, embedded } = notebook ?? { text: saved };
  const header = readFrontMatter(text, file, report);
  const { lines, closing, body, bodyLine } = header;
  const placeOf = (key: string): Place => ({ file, line: lines.get(key) ?? 1 });
  const written = bodyAt(file, bodyLine, body);
  // A folder's dialect would not know a notebook's notes from its slides.
  const signs = notebook ? { format: header.values.format } : merge(defaults, header.values);
  const clues = { file, frontMatter: signs, written };
  const dialect = chooseDialect(clues, placeOf('dialect'), report);
  const context = { file, frontMatter: header.values, project, report, placeOf };
  const values = (header.values = dialect.completeFrontMatter?.(context) ?? header.values);
  const ownFrontMatter = merge(dialect.options(values), values);
  const frontMatter = merge(defaults, notebook?.settings ?? {}, ownFrontMatter);
  return { file, text, embedded, header, closing, written, dialect, project, ownFrontMatter, frontMatter, placeOf };
}

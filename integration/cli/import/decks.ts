import { posix } from 'node:path';
import { Report } from '../../base/diagnostics.ts';
import { hasCode, hasInlineCode } from '../../deck/compute/markers.ts';
import { readFrontMatter } from '../../deck/source/front-matter.ts';
import { asText, type Values } from '../../base/values.ts';
import type { Course } from './course.ts';
import { SOURCE_EXTENSIONS } from './leftovers.ts';
import { DECK_FILE } from '../../base/file-names.ts';
import { slideFormat } from '../../deck/source/slide-format.ts';

export interface FoundDeck {
  /** The file that becomes the deck. */
  path: string;
  target: string;
  /** The source that `path` was knitted from. */
  knittedFrom?: string;
  /** A knitted file that was passed over, since it lacks some of the source's text. */
  stale?: string;
}

const NOT_SLIDES = /^(?:_|(?:readme|licen[cs]e|news|changelog|contributing|code_of_conduct|todo)\b)/i;
export const PROJECT_SETTINGS = ['_output.yml', '_output.yaml', '_quarto.yml', '_metadata.yml'];

const extensionOf = (path: string): string => posix.extname(path).toLowerCase();
const stemOf = (path: string): string => path.slice(0, -extensionOf(path).length);

function read(text: string): { values: Values; body: string } {
  try {
    return readFrontMatter(text, '', new Report());
  } catch {
    // The fault is reported later, and the deck is worth having.
    return { values: { framework: /^framework\s*:/m.test(text) }, body: text };
  }
}

/** Whether a settings file in a folder above says that its documents are slides. */
function isInSlideProject(path: string, course: Course): boolean {
  const folder = posix.dirname(path);
  const settings = PROJECT_SETTINGS.map((name) => course.find(posix.join(folder, name)));
  const namesSlides = settings.some(
    (file) => file && /revealjs|beamer|_presentation|moon_reader/.test(course.text(file)),
  );
  return namesSlides || (folder !== '.' && isInSlideProject(folder, course));
}

function isDeck(path: string, course: Course): boolean {
  if (extensionOf(path) === '.rpres') return true;
  const { values, body } = read(course.text(path));
  if (values.framework || values.marp || slideFormat(values) || /slidify/.test(asText(values.knit))) return true;
  if (values.output || values.format || NOT_SLIDES.test(posix.basename(path))) return false;
  if (/^[^\S\n]*\n(?:---|<?!SLIDE)/m.test(body) || isInSlideProject(path, course)) return true;
  // pandoc is told on its command line to make slides, so a title and headings are all there is to go by.
  const headings = body.match(/^(?:##? |={3,}\s*$)/gm)?.length ?? 0;
  return Boolean(values.title) && !values.layout && headings > 1 && extensionOf(path) !== '.qmd';
}

/** Whether the knitted file has the headings and nearly all the prose of its source. Copying a course loses file times. */
function isCurrent(source: string, knitted: string): boolean {
  const present = new Set(knitted.split('\n').map((line) => line.trim()));
  const prose = read(source)
    .body.replace(/^[\t >]*```[^]*?(?:^[\t >]*```\s*$|$(?![^]))/gm, '')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => /\p{L}/u.test(line) && !hasInlineCode(line));
  const lost = prose.filter((line) => !present.has(line));
  return !lost.some((line) => line.startsWith('#')) && lost.length <= prose.length / 20;
}

/** Of the files that share a name, the knitted Markdown is best: it has the results and needs no R. */
function choose([source = '', ...others]: string[], course: Course): FoundDeck {
  const text = course.text(source);
  const stem = stemOf(source);
  const needsR = extensionOf(source) !== '.md' && hasCode(text);
  if (!needsR) return { path: source, target: `${stem}.deck.md` };
  const knitted = others.find((path) => extensionOf(path) === '.md');
  const keepsSettings =
    knitted &&
    Object.keys(read(course.text(knitted)).values).length >= Math.min(1, Object.keys(read(text).values).length);
  if (keepsSettings && isCurrent(text, course.text(knitted)))
    return { path: knitted, target: `${stem}.deck.md`, knittedFrom: source };
  return { path: source, target: `${stem}.deck.Rmd`, stale: knitted };
}

/** Sorts a course's Markdown files into decks and other documents. */
export function findDecks(paths: string[], course: Course): { decks: FoundDeck[]; documents: string[] } {
  const rank = (path: string): number => SOURCE_EXTENSIONS.indexOf(extensionOf(path));
  const ready = paths.filter((path) => DECK_FILE.test(path));
  const taken = new Set(ready.map((path) => path.replace(DECK_FILE, '')));
  const sources = paths.filter((path) => rank(path) >= 0 && !DECK_FILE.test(path) && !taken.has(stemOf(path)));
  const children = new Set(
    sources.flatMap((path) =>
      [...course.text(path).matchAll(/child\s*[=:(]\s*(?:c\()?["']([^"'\n]+)["']/g)].map(([, child = '']) =>
        stemOf(posix.join(posix.dirname(path), child)),
      ),
    ),
  );
  const decks: FoundDeck[] = ready.map((path) => ({ path, target: path }));
  const documents: string[] = [];
  for (const [stem, group] of Map.groupBy(sources, stemOf)) {
    const [first = ''] = group.sort((a, b) => rank(a) - rank(b));
    if (children.has(stem)) continue;
    if (isDeck(first, course)) decks.push(choose(group, course));
    else if (!NOT_SLIDES.test(posix.basename(first))) documents.push(first);
  }
  return { decks, documents };
}

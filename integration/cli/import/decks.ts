// Which of a course's Markdown files are decks, and what the copy of each holds.
import { posix } from 'node:path';
import { Report } from '../../base/diagnostics.ts';
import { DECK_FILE } from '../../base/file-names.ts';
import { decodePath } from '../../base/urls.ts';
import { asText, isOn, type Values } from '../../base/values.ts';
import {
  countSeparators,
  INCLUDING_LINE,
  isSlideLike,
  NOT_SLIDES,
  readLeniently,
  saysSlides,
  withoutCode,
} from '../../course/slide-like.ts';
import { hasCode } from '../../deck/compute/markers.ts';
import { chooseDialect } from '../../deck/dialects/index.ts';
import { bodyAt } from '../../deck/source/lines.ts';
import { slideFormat } from '../../deck/source/slide-format.ts';
import { filesNamedIn, type Course } from './course.ts';
import { withSettings } from './front-matter.ts';
import { SOURCE_EXTENSIONS } from './leftovers.ts';
import { findNotebooks } from './notebooks.ts';
import { inheritedFormat, projectOf } from './quarto.ts';
import { compare, resultsOf, type Results } from './results.ts';
import { Tools } from './tools.ts';

export interface FoundDeck {
  /** The file that its author edits. */
  path: string;
  target: string;
  /** What the copy holds. */
  text: string;
  /** The results that stand for the source, with the lines of the source that they lack. */
  results?: Results & { lost: string[] };
  /** The file of results that were passed over, since they lack too much of the source. */
  stale?: string;
  /** Another file includes it, by its old name. */
  isPart?: boolean;
}

/** `](/img/a.png` or `src="/img/a.png`: a path from the root of the old site. */
const ROOT_PATH = /(?<=\]\(|\b(?:src|image)=["']?)\/(?!\/)[^\s"'()<>]+/g;

const extensionOf = (path: string): string => posix.extname(path).toLowerCase();
const stemOf = (path: string): string => path.slice(0, -extensionOf(path).length);

/** `trustsSigns` is off in a course whose decks say what they are, where a line of dashes is only a rule.
 * `isWary` is on where most do, so that a script or a handout among them is not published as slides. */
function isDeck(path: string, course: Course, tools: Tools, trustsSigns: boolean, isWary: boolean): boolean {
  if (extensionOf(path) === '.rpres') return true;
  const { values, body } = readLeniently(course.text(path));
  const said = saysSlides(values);
  if (said !== undefined || NOT_SLIDES.test(posix.basename(path))) return said ?? false;
  const tool = tools.of(path);
  if (tool?.isCertain || inheritedFormat(path, course)) return true;
  if (!trustsSigns || (extensionOf(path) === '.qmd' && projectOf(path, course))) return false;
  if (isWary && !tool) return isSlideLike(course.text(path), true);
  const prose = withoutCode(body);
  if (countSeparators(prose) > 0 || (tool && /^-{3,}\s*$/m.test(prose))) return true;
  const headings = prose.match(/^(?:##? |={3,}\s*$)/gm)?.length ?? 0;
  return Boolean(values.title) && !values.layout && headings > 1 && extensionOf(path) !== '.qmd';
}

/** What the old tool knew from elsewhere, and the copy must say for itself. */
function settingsFor(path: string, target: string, course: Course, tools: Tools): Values {
  // An RStudio presentation is known by its extension, which its copy loses.
  if (extensionOf(path) === '.rpres') return { dialect: 'rstudio' };
  const text = course.text(path);
  const { values, body } = readLeniently(text);
  if (extensionOf(target) === '.qmd' || values.framework || values.dialect) return {};
  const css = tools.marpTheme(path);
  const tool = tools.of(path);
  // pandoc's title lines are its own, and no other tool reads them.
  const byTitle = text.startsWith('% ') && countSeparators(body) === 0 ? 'pandoc' : undefined;
  const { dialect = inheritedFormat(path, course) ? 'quarto' : byTitle, ...others } = tool?.settings ?? {};
  const namesItsTool = values.output || values.format || isOn(values.marp);
  if (namesItsTool) return tool?.isCertain ? others : { css };
  const clues = { file: target, frontMatter: values, written: bodyAt(target, 1, body) };
  const isRecognised = chooseDialect(clues, { file: target }, new Report()).names.includes(asText(dialect));
  return { dialect: isRecognised ? undefined : dialect, css, ...others };
}

/** The course's root is no longer the site's, so paths from it become paths from the deck. */
function withRelativePaths(text: string, path: string, course: Course): string {
  const root = projectOf(path, course) ?? '.';
  return text.replace(ROOT_PATH, (url) =>
    course.find(posix.join(root, decodePath(url)))
      ? posix.relative(`/${posix.dirname(path)}`, posix.join('/', root, url))
      : url,
  );
}

/** Results are better than their source, since they need no R. */
function makeDeck(path: string, course: Course, tools: Tools): FoundDeck {
  const source = course.text(path);
  const isQuarto = extensionOf(path) === '.qmd';
  const needsRunning = extensionOf(path) !== '.md' && (hasCode(source) || /^```+ *\{\w/m.test(source));
  const held = (needsRunning ? resultsOf(path, course) : []).map((found) => ({ ...found, ...compare(source, found) }));
  const results = held.find(({ isUsable }) => isUsable);
  const target = `${stemOf(path)}.deck.${isQuarto ? 'qmd' : needsRunning && !results ? 'Rmd' : 'md'}`;
  // The source may have become a draft since its results were made.
  const { draft } = readLeniently(source).values;
  const text = withSettings(results?.text ?? source, {
    ...settingsFor(path, target, course, tools),
    ...results?.settings,
    draft,
  });
  return {
    path,
    target,
    text: withRelativePaths(text, path, course),
    results,
    stale: results ? undefined : held[0]?.from,
  };
}

/** The files that others include, without their extensions. */
function partsOf(sources: string[], course: Course): Set<string> {
  const parts = sources.flatMap((path) => {
    const lines = course.text(path).split('\n');
    // A link whose words happen to be "include" or "children" brings nothing in.
    const including = lines.filter((line) => INCLUDING_LINE.test(line) && !line.includes(']('));
    const named = filesNamedIn(including.join('\n'), path, course);
    return named.filter((part) => part !== path && SOURCE_EXTENSIONS.includes(extensionOf(part)));
  });
  return new Set(parts.map(stemOf));
}

/** Whether several files, and a good share of all, are known to be slides for the same tool. */
function hasOneTool(sources: string[], course: Course, tools: Tools): boolean {
  const toolOf = (path: string): string => {
    const format = slideFormat(readLeniently(course.text(path)).values)?.name;
    return format ?? (inheritedFormat(path, course) ? 'quarto' : tools.of(path)?.isCertain ? 'command' : '');
  };
  const groups = [...Map.groupBy(sources, toolOf)].filter(([tool]) => tool);
  return groups.some(([, { length }]) => length > 2 && length * 3 > sources.length);
}

/** Sorts a course's Markdown files and notebooks into decks and other documents. */
export function findDecks(paths: string[], course: Course): { decks: FoundDeck[]; documents: string[] } {
  const tools = new Tools(course, paths);
  const rank = (path: string): number => SOURCE_EXTENSIONS.indexOf(extensionOf(path));
  const ready = paths.filter((path) => DECK_FILE.test(path));
  const taken = new Set(ready.map((path) => path.replace(DECK_FILE, '')));
  const sources = paths.filter((path) => rank(path) >= 0 && !DECK_FILE.test(path) && !taken.has(stemOf(path)));
  const parts = partsOf(sources, course);
  const trustsSigns = !sources.some((path) => isOn(readLeniently(course.text(path)).values.marp));
  const isWary = hasOneTool(sources, course, tools);
  const decks: FoundDeck[] = ready.map((path) => ({ path, target: path, text: course.text(path) }));
  const documents: string[] = [];
  for (const [stem, group] of Map.groupBy(sources, stemOf)) {
    const [first = ''] = group.sort((a, b) => rank(a) - rank(b));
    const isSlides = isDeck(first, course, tools, trustsSigns, isWary);
    const isWhole = saysSlides(readLeniently(course.text(first)).values);
    if (parts.has(stem) && !isWhole) continue;
    if (isSlides) decks.push({ ...makeDeck(first, course, tools), isPart: parts.has(stem) });
    else if (!NOT_SLIDES.test(posix.basename(first))) documents.push(first);
  }
  const notebooks = findNotebooks(paths, course, decks);
  return { decks: [...decks, ...notebooks.decks], documents: [...documents, ...notebooks.documents] };
}

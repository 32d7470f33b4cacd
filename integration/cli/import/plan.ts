import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../base/project.ts';
import { filesNamedIn, type Course } from './course.ts';
import { findDecks, type FoundDeck } from './decks.ts';
import { inLibrary, Leftovers, SLIDIFY_FRAMEWORKS, type Leftover } from './leftovers.ts';

interface Plan {
  decks: FoundDeck[];
  /** Markdown that is not slides. It is copied under its own name. */
  documents: string[];
  /** The source or the bytes of each other file to write. */
  copies: Map<string, string | Buffer>;
  leftovers: Leftover[];
}

/** The kinds of file that name others: styles, pages, preambles and included parts. */
const NAMES_FILES = /\.(?:s?css|html?|tex|sty|r?md|qmd)$/i;
/** The files that decks read without naming them. */
const ALWAYS_READ = /assets\/.*\.(?:css|html)$|(?:^|\/)_(?:quarto|metadata)\.ya?ml$/;

const SHARED_SETTINGS = /(?:^|\/)(?:config|_quarto|_metadata)\.ya?ml$/;

const isBuiltInLayout = (name: string): boolean =>
  ['layouts/common', 'layouts/lectern/layouts', 'layouts/revealjs/layouts'].some((folder) =>
    existsSync(join(PACKAGE_FOLDER, folder, name)),
  );

/** Slidify's users often added their layouts to its copy of the framework. Returns where a used one belongs. */
function placeOfAddedLayout(path: string, words: ReadonlySet<string>): string | undefined {
  const library = inLibrary(path);
  const name = library?.kind === 'frameworks' ? /^layouts\/([^/]+)\.html$/.exec(library.rest)?.[1] : undefined;
  if (!name || !words.has(`&${name.toLowerCase()}`) || isBuiltInLayout(`${name}.html`)) return undefined;
  return `${library?.parent}assets/layouts/${name}.html`;
}

/** Widgets and frameworks are looked for in `libraries`, whatever name `url.lib` gave that folder. */
function targetOf(path: string): string {
  const library = inLibrary(path);
  if (!library) return path;
  const { parent, kind, name, rest } = library;
  return path === `${parent}${kind}/${name}/${rest}` ? path : `${parent}libraries/${kind}/${name}/${rest}`;
}

/** Brings along what the decks name, and what those files name in turn, even from a folder that is left behind. */
function addNamedFiles(copies: Plan['copies'], decks: FoundDeck[], course: Course): void {
  const deckPages = new Set(decks.map(({ path }) => course.sibling(path, '.html')));
  const deckTexts = new Map(decks.map(({ path, text }) => [path, text]));
  const alwaysRead = [...copies.values()].filter((path) => typeof path === 'string' && ALWAYS_READ.test(path));
  const waiting = new Set([...deckTexts.keys(), ...(alwaysRead as string[])]);
  for (const path of waiting) {
    for (const named of filesNamedIn(deckTexts.get(path) ?? course.text(path), path, course)) {
      // A part of a framework would be taken for the whole.
      const library = inLibrary(named);
      const isFrameworkPart = library?.kind === 'frameworks' && SLIDIFY_FRAMEWORKS.test(library.name);
      if (deckPages.has(named) || deckTexts.has(named) || isFrameworkPart) continue;
      if (!copies.has(named)) copies.set(named, named);
      if (NAMES_FILES.test(named)) waiting.add(named);
    }
  }
}

/** The words of the decks and their shared settings, with each layout as `&name` and each framework as `framework:name`. */
function wordsOf(decks: FoundDeck[], course: Course): Set<string> {
  const configs = course.files.filter((path) => SHARED_SETTINGS.test(path) && !inLibrary(path));
  const texts = [...decks.map(({ text }) => text), ...configs.map((path) => course.text(path))];
  return new Set(
    texts.flatMap(
      (text) =>
        text
          .toLowerCase()
          .replace(/\b(?:tpl|layout)\s*:\s*/g, '&')
          .replace(/^framework\s*:[\s"']*/gm, 'framework:')
          .match(/framework:[\w.-]+|&?[\w-]+/g) ?? [],
    ),
  );
}

/** The file that a deck takes the place of. A source stays beside its results, for the day when its code changes. */
function replacedBy({ path, results, isPart }: FoundDeck): string[] {
  if (results) return /\.md$/i.test(results.from) ? [results.from] : [];
  return isPart ? [] : [path];
}

/** Decides what is copied, and under which name. */
export function planImport(course: Course): Plan {
  const sorter = new Leftovers(course);
  const own = course.files.filter((path) => !inLibrary(path) && !sorter.of(path, () => false));
  const { decks, documents } = findDecks(own, course);
  const words = wordsOf(decks, course);
  const copies: Plan['copies'] = new Map(decks.flatMap(({ results }) => [...(results?.files ?? [])]));
  const renamed = new Set(decks.flatMap(replacedBy));
  const left = new Map<string, Leftover>();
  for (const path of course.files.filter((file) => !renamed.has(file) && !copies.has(file))) {
    const leftover = sorter.of(path, (name) => words.has(name.toLowerCase()));
    const target = leftover ? placeOfAddedLayout(path, words) : targetOf(path);
    if (target && !copies.has(target) && (target === path || !course.find(target))) copies.set(target, path);
    else left.set(path, leftover ?? { path, reason: 'second copies of a widget or framework' });
  }
  addNamedFiles(copies, decks, course);
  const copied = new Set(copies.values());
  const leftovers = new Map(
    [...left].flatMap(([path, leftover]) => (copied.has(path) ? [] : [[leftover.path, leftover] as const])),
  );
  return { decks, documents, copies, leftovers: [...leftovers.values()] };
}

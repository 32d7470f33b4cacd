import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { PACKAGE_FOLDER } from '../../base/project.ts';
import type { Course } from './course.ts';
import { findDecks, type FoundDeck } from './decks.ts';
import { inLibrary, Leftovers, RETIRED_FRAMEWORKS, type Leftover } from './leftovers.ts';
import { decodePath } from '../../base/urls.ts';

interface Plan {
  decks: FoundDeck[];
  /** Markdown that is not slides. It is copied under its own name. */
  documents: string[];
  /** The source of each file to write. */
  copies: Map<string, string>;
  leftovers: Leftover[];
}

const BARE_PATH = /(?<![^\s"'()<>=,:[\]{}])[^\s"'()<>=,:[\]{}?#]{1,300}\.\w{1,5}(?!\w)/g;
const SPACED_PATH = /(?<=["'(<])[^"'()<>\n]{1,300}\.\w{1,5}(?=["')>?#])/g;
const NAMES_FILES = /\.(?:css|html?)$/i;

/** The files of the course that a text names, in any syntax. */
function filesNamedIn(path: string, course: Course): string[] {
  const text = course.text(path);
  const written = new Set([...(text.match(BARE_PATH) ?? []), ...(text.match(SPACED_PATH) ?? [])]);
  return [...written].flatMap(
    (name) => course.find(posix.join(posix.dirname(path), decodePath(name).replaceAll('\\', '/'))) ?? [],
  );
}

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
function addNamedFiles(copies: Map<string, string>, decks: FoundDeck[], course: Course): void {
  const deckPages = new Set(decks.map(({ path }) => course.sibling(path, '.html')));
  const deckSources = new Set(decks.map(({ path }) => path));
  const waiting = new Set([
    ...deckSources,
    ...[...copies.values()].filter((path) => /assets\/.*\.(?:css|html)$/.test(path)),
  ]);
  for (const path of waiting) {
    for (const named of filesNamedIn(path, course)) {
      // A part of a retired framework would be taken for the whole.
      const library = inLibrary(named);
      if (
        deckPages.has(named) ||
        deckSources.has(named) ||
        (library?.kind === 'frameworks' && RETIRED_FRAMEWORKS.test(library.name))
      )
        continue;
      if (!copies.has(named)) copies.set(named, named);
      if (NAMES_FILES.test(named)) waiting.add(named);
    }
  }
}

/** Decides what is copied, and under which name. */
export function planImport(course: Course): Plan {
  const sorter = new Leftovers(course);
  const own = course.files.filter((path) => !inLibrary(path) && !sorter.of(path, () => false));
  const { decks, documents } = findDecks(own, course);
  const words = new Set(
    decks.flatMap(
      ({ path }) =>
        course
          .text(path)
          .toLowerCase()
          .replace(/\b(?:tpl|layout)\s*:\s*/g, '&')
          .match(/&?[\w-]+/g) ?? [],
    ),
  );
  const copies = new Map(decks.map(({ path, target }) => [target, path]));
  const renamed = new Set(copies.values());
  const left = new Map<string, Leftover>();
  for (const path of course.files.filter((file) => !renamed.has(file))) {
    const leftover = sorter.of(path, (widget) => words.has(widget.toLowerCase()));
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

import {
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { fail, messageOf, Report, type Diagnostic } from '../../base/diagnostics.ts';
import { isInside, kindOf } from '../../base/project.ts';
import { withCount } from '../../base/text.ts';
import { Course } from './course.ts';
import type { FoundDeck } from './decks.ts';
import { inLibrary, type Leftover } from './leftovers.ts';
import { reviewNotebook } from './notebooks.ts';
import { planImport } from './plan.ts';
import { reviewDeck } from './review.ts';
import { DECK_FILE, NOTEBOOK_FILE } from '../../base/file-names.ts';

export { describeImport } from './describe.ts';

export interface Imported {
  /** Where the course now is. */
  folder: string;
  /** The decks that were written, each with the path that it has in the source. */
  decks: { file: string; from: string }[];
  /** The other files that were written. */
  files: string[];
  skipped: Leftover[];
  /** What needs a person's eye. */
  diagnostics: Diagnostic[];
}

/** Where a path that may not exist yet really leads. */
function realPath(path: string): string {
  return existsSync(path) || path === dirname(path)
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));
}

const LISTED_DOCUMENTS = 5;

/** A file that the import does not change is copied byte for byte, in its own encoding. */
function contentOf({ path, text, results }: FoundDeck, course: Course): string | Buffer {
  const original = results?.from ?? path;
  return text === course.text(original) ? original : Buffer.from(text);
}

/** Writes a file of the course, or some bytes, unless something is there. Returns why it did not. */
function copy(content: string | Buffer, file: string, { root }: Course, report: Report): string | undefined {
  const from = typeof content === 'string' ? join(root, content) : undefined;
  try {
    // A deck of the same name with another extension would have the same URL.
    const names = DECK_FILE.test(file)
      ? ['md', 'Rmd', 'qmd', 'mdx', 'ipynb'].map((kind) => file.replace(DECK_FILE, `.deck.${kind}`))
      : [];
    const existing = [file, ...names].find((name) => lstatSync(name, { throwIfNoEntry: false }));
    if (existing) {
      const isSame =
        kindOf(existing) === 'file' && readFileSync(existing).equals(from ? readFileSync(from) : Buffer.from(content));
      if (!isSame)
        report.warn(
          { file: existing },
          'This file was here already and differs, so it was kept.',
          'To import it afresh, delete it first.',
        );
      return 'already there';
    }
    if (isInside(root, realPath(file))) return 'linked back into the source';
    mkdirSync(dirname(file), { recursive: true });
    if (from) copyFileSync(from, file, constants.COPYFILE_EXCL);
    else writeFileSync(file, content, { flag: 'wx' });
    return undefined;
  } catch (error) {
    report.warn(
      { file: from ?? file },
      `This file could not be copied: ${messageOf(error)}`,
      'Mend that, and import again.',
    );
    return 'could not be copied';
  }
}

function openCourse(source: string, folder: string, decksFolder: string): Course {
  if (kindOf(source) !== 'folder') {
    fail(
      { file: source },
      kindOf(source) ? 'This is a file, not a folder.' : 'There is no such folder.',
      'Name the folder that holds the course.',
    );
  }
  const root = realpathSync(source);
  if (isInside(root, realPath(folder)) || isInside(realPath(decksFolder), root)) {
    const hint = 'Keep the course outside the folder of decks, and the Astro project outside the course.';
    fail({ file: source }, 'This folder and the folder of decks overlap, so importing would change it.', hint);
  }
  return new Course(root);
}

function warnOfDocuments(files: string[], report: Report): void {
  for (const [index, file] of files.slice(0, LISTED_DOCUMENTS).entries()) {
    const more = index === LISTED_DOCUMENTS - 1 ? files.length - LISTED_DOCUMENTS : 0;
    report.warn(
      { file },
      `This does not look like slides, so it is not a deck.${more ? ` The same goes for ${withCount(more, 'other file')}.` : ''}`,
      'If it is one, put .deck before its extension, as in intro.deck.md.',
    );
  }
}

/** Copies a course into a folder of its name among the decks. It changes nothing in `source` and overwrites nothing. */
export function importCourse(source: string, decksFolder: string): Imported {
  const folder = join(decksFolder, basename(source).replace(/^\.+/, '') || 'course');
  const course = openCourse(source, folder, decksFolder);
  const { decks, documents, copies, leftovers } = planImport(course);
  if (decks.length === 0) {
    const hint =
      'A deck is a notebook, or a .md, .Rmd, .qmd or .Rpres file with slide separators, or with a slide format in its front matter.';
    fail({ file: source }, 'No slides were found in this folder.', hint);
  }
  const report = new Report();
  const ignored = [...course.ignored].map(([path, reason]) => ({ path, reason }));
  const imported: Imported = { folder, decks: [], files: [], skipped: [...leftovers, ...ignored], diagnostics: [] };
  for (const [target, content] of copies) {
    const reason = copy(content, join(folder, target), course, report);
    if (reason) imported.skipped.push({ path: typeof content === 'string' ? content : target, reason });
    else imported.files.push(join(folder, target));
  }
  const has = (path: string): boolean => copies.has(path) || (!inLibrary(path) && course.find(path) !== undefined);
  for (const deck of decks) {
    const { path, target, results } = deck;
    const file = join(folder, target);
    const reason = copy(contentOf(deck, course), file, course, report);
    if (reason) {
      imported.skipped.push({ path, reason });
      continue;
    }
    imported.decks.push({ file, from: results ? `${results.from}, knitted from ${posix.basename(path)}` : path });
    if (NOTEBOOK_FILE.test(file)) reviewNotebook(deck, file, report);
    else reviewDeck(deck, file, has, report);
  }
  warnOfDocuments(
    documents.map((path) => join(folder, path)),
    report,
  );
  if (!course.namesIn('.').includes('_quarto.yml') && existsSync(join(course.root, '../_quarto.yml'))) {
    const message = 'This folder is part of a Quarto project, whose settings and frozen results lie outside it.';
    report.warn({ file: source }, message, 'Import the folder above instead.');
  }
  return { ...imported, diagnostics: report.diagnostics };
}

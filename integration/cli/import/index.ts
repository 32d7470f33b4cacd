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
import { countNewlines } from '../../base/text.ts';
import { Course } from './course.ts';
import { PROJECT_SETTINGS, type FoundDeck } from './decks.ts';
import type { Leftover } from './leftovers.ts';
import { planImport } from './plan.ts';
import { reviewDeck } from './review.ts';
import { DECK_FILE } from '../../base/file-names.ts';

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

/** An RStudio presentation is known by its extension, which its copy loses. */
function openingFor({ path, knittedFrom }: FoundDeck, course: Course): string {
  return /\.rpres$/i.test(knittedFrom ?? path) && !course.text(path).startsWith('---')
    ? '---\ndialect: rstudio\n---\n'
    : '';
}

/** Writes a file unless something is there. Returns why it did not. */
function copy(
  from: string,
  file: string,
  text: string | undefined,
  { root }: Course,
  report: Report,
): string | undefined {
  try {
    // A deck of the same name with another extension would have the same URL.
    const names = DECK_FILE.test(file)
      ? ['md', 'Rmd', 'mdx'].map((kind) => file.replace(DECK_FILE, `.deck.${kind}`))
      : [];
    const existing = [file, ...names].find((name) => lstatSync(name, { throwIfNoEntry: false }));
    if (existing) {
      const isSame =
        kindOf(existing) === 'file' && readFileSync(existing).equals(text ? Buffer.from(text) : readFileSync(from));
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
    if (text) writeFileSync(file, text, { flag: 'wx' });
    else copyFileSync(from, file, constants.COPYFILE_EXCL);
    return undefined;
  } catch (error) {
    report.warn({ file: from }, `This file could not be copied: ${messageOf(error)}`, 'Mend that, and import again.');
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

/** Copies a course into a folder of its name among the decks. It changes nothing in `source` and overwrites nothing. */
export function importCourse(source: string, decksFolder: string): Imported {
  const folder = join(decksFolder, basename(source).replace(/^\.+/, '') || 'course');
  const course = openCourse(source, folder, decksFolder);
  const { decks, documents, copies, leftovers } = planImport(course);
  if (decks.length === 0) {
    const hint =
      'A deck is a .md, .Rmd, .qmd or .Rpres file with slide separators, or with a slide format in its front matter.';
    fail({ file: source }, 'No slides were found in this folder.', hint);
  }
  const report = new Report();
  const ignored = [...course.ignored].map(([path, reason]) => ({ path, reason }));
  const imported: Imported = { folder, decks: [], files: [], skipped: [...leftovers, ...ignored], diagnostics: [] };
  const decksByTarget = new Map(decks.map((deck) => [deck.target, deck]));
  for (const [target, path] of copies) {
    const [file, deck] = [join(folder, target), decksByTarget.get(target)];
    const opening = deck ? openingFor(deck, course) : '';
    const reason = copy(
      join(course.root, path),
      file,
      opening ? opening + course.text(path) : undefined,
      course,
      report,
    );
    if (reason) imported.skipped.push({ path, reason });
    else if (deck) {
      imported.decks.push({
        file,
        from: deck.knittedFrom ? `${path}, knitted from ${posix.basename(deck.knittedFrom)}` : path,
      });
      reviewDeck(deck, file, countNewlines(opening), course, report);
    } else imported.files.push(file);
    if (!reason && PROJECT_SETTINGS.includes(basename(file))) {
      report.warn(
        { file },
        'These settings are not read.',
        'Put those that all decks share, such as the format, in a config.yml here.',
      );
    }
  }
  for (const path of documents) {
    report.warn(
      { file: join(folder, path) },
      'This does not look like slides, so it is not a deck.',
      'If it is one, end its name in .deck.md or .deck.Rmd.',
    );
  }
  return { ...imported, diagnostics: report.diagnostics };
}

import { existsSync, readdirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { displayPath, fail, messageOf, Report, type Place } from './diagnostics.ts';
import { LIMITS, megabytes } from './limits.ts';
import { decodeText } from './decoding/decode.ts';
import { naturalOrder } from './text.ts';
import { memoize } from './values.ts';

/** The folder that holds the built-in `browser/`, `layouts/` and `widgets/`. */
export const PACKAGE_FOLDER = resolve(import.meta.dirname, '../..');
const BUILT_IN_FOLDERS = ['browser', 'layouts', 'widgets'].map((name) => join(PACKAGE_FOLDER, name));

const PACKAGE_PATH = /^((?:@[\w-][\w.-]*\/)?[\w-][\w.-]*)(?:\/(.*))?$/;

/** Both paths must be absolute and normalized. */
export function isInside(folder: string, path: string): boolean {
  if (!path.startsWith(folder)) return false;
  return path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep);
}

export function isBuiltIn(path: string): boolean {
  return BUILT_IN_FOLDERS.some((folder) => isInside(folder, path));
}

/** `folder` and each folder above it as far as `top`, the nearest first. */
export function foldersUpTo(top: string, folder: string): string[] {
  const isLast = folder === top || !isInside(top, folder);
  return isLast ? [folder] : [folder, ...foldersUpTo(top, dirname(folder))];
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined; // Too long a name, or a file taken for a folder.
  }
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  const stats = statsOf(path);
  return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : undefined;
}

function findPackage(name: string, from: string): string | undefined {
  for (let folder = realpathSync.native(from); ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', name);
    if (existsSync(join(candidate, 'package.json'))) return realpathSync.native(candidate);
    if (folder === dirname(folder)) return undefined;
  }
}

const fold = (name: string): string => name.normalize().toLowerCase();

const foldedListings = new WeakMap<string[], Map<string, string>>();

/** A listing's names by their folded form, made once, since each missing file is looked for in any letter case. */
function byFoldedName(names: string[]): Map<string, string> {
  const folded = foldedListings.get(names) ?? new Map(names.toReversed().map((name) => [fold(name), name]));
  foldedListings.set(names, folded);
  return folded;
}

/** The only way to a file that a deck names. It opens no dotfile and nothing outside the project. */
export class Project {
  readonly root: string;
  /** Every file handed out, for `astro dev` to watch. */
  readonly opened = new Set<string>();
  readonly #parent: Project | undefined;
  readonly #allowed: Set<string>;
  readonly #listings: Map<string, string[]>;
  /** Every deck asks for the same few of the package's own files. */
  readonly #builtIn: Map<string, string | undefined>;
  /** The folders of the packages found so far, by name and by where the search began. */
  readonly #packages: Map<string, string>;

  constructor(root: string, parent?: Project) {
    this.root = resolve(root);
    this.#parent = parent;
    this.#allowed = parent ? parent.#allowed : new Set([realpathSync.native(root), ...BUILT_IN_FOLDERS]);
    this.#listings = parent ? parent.#listings : new Map();
    this.#builtIn = parent ? parent.#builtIn : new Map();
    this.#packages = parent ? parent.#packages : new Map();
  }

  /** The same project with an empty `opened`, which then shows what one piece of work has read. */
  tracking(): Project {
    return new Project(this.root, this);
  }

  /** Counts files as opened, for work that came from a cache. */
  noteOpened(files: readonly string[]): void {
    for (const file of files) this.opened.add(file);
    this.#parent?.noteOpened(files);
  }

  display(file: string): string {
    return displayPath(file, this.root);
  }

  /** The visible names in a folder, in natural order. A missing folder has none. */
  list(folder: string): string[] {
    return memoize(this.#listings, folder, () => {
      const names = kindOf(folder) === 'folder' ? readdirSync(folder) : [];
      return names.filter((name) => !name.startsWith('.')).sort(naturalOrder);
    });
  }

  /** The files in and below a folder. Links to folders are followed once. */
  walk(folder: string, enter: (folder: string) => boolean = () => true, seen = new Set<string>()): string[] {
    if (this.list(folder).length === 0 || kindOf(folder) !== 'folder' || seen.has(realpathSync.native(folder)))
      return [];
    seen.add(realpathSync.native(folder));
    return this.list(folder).flatMap((name) => {
      const path = join(folder, name);
      if (kindOf(path) === 'file') return [path];
      return name !== 'node_modules' && enter(path) ? this.walk(path, enter, seen) : [];
    });
  }

  forgetListings(): void {
    this.#listings.clear();
    this.#packages.clear();
  }

  /** The file that a path names in the first folder that has it. Backslashes and a wrong letter case still find it. */
  find(path: string, folders: readonly string[], place: Place): string | undefined {
    const wanted = path.trim().replaceAll('\\', '/');
    for (const folder of folders) {
      const exact = resolve(folder, wanted);
      const lookUp = (): string | undefined => {
        const found = kindOf(exact) === 'file' ? exact : this.#findInAnyCase(folder, wanted);
        return found && this.guard(found, place);
      };
      const file = isBuiltIn(exact) ? memoize(this.#builtIn, exact, lookUp) : lookUp();
      if (file) return file;
    }
    return undefined;
  }

  /** The path that `name/inner` has in an npm package installed above `from`. That package's files become readable. */
  inPackage(specifier: string, from: string): string | undefined {
    const [, name, inner = ''] = PACKAGE_PATH.exec(specifier) ?? [];
    if (!name) return undefined;
    const key = `${name}:${from}`;
    // A copy of a built-in widget names Lectern's dependencies, which pnpm keeps out of the site's reach.
    const folder = this.#packages.get(key) ?? findPackage(name, from) ?? findPackage(name, PACKAGE_FOLDER);
    if (!folder) return undefined;
    this.#packages.set(key, folder);
    this.#allowed.add(folder);
    return join(folder, inner);
  }

  guard(file: string, place: Place): string {
    const real = realpathSync.native(file);
    const paths = [...this.#allowed]
      .filter((folder) => isInside(folder, real))
      .map((folder) => real.slice(folder.length));
    if (paths.length === 0) {
      fail(
        place,
        `"${this.display(file)}" is outside the project.`,
        'Copy the file into the project and name the copy.',
      );
    }
    if (paths.every((path) => path.split(sep).some((name) => name.startsWith('.')))) {
      fail(
        place,
        `"${this.display(file)}" is a dotfile or lies in a dot folder, and those are never published.`,
        'If it holds no secret, give it a name that does not start with a dot.',
      );
    }
    this.noteOpened([file]);
    return file;
  }

  read(file: string, place: Place = { file }, maxBytes = Infinity): Buffer {
    const stats = statsOf(file);
    if (stats?.isFile()) this.guard(file, place);
    const size = stats?.isFile() ? stats.size : 0;
    if (size > maxBytes) {
      const message = `"${this.display(file)}" is ${megabytes(size)}, over the limit of ${megabytes(maxBytes)}.`;
      fail(place, message, 'Split it into smaller files.');
    }
    try {
      return readFileSync(file);
    } catch (error) {
      return fail(place, `"${this.display(file)}" cannot be read: ${messageOf(error)}`, 'Check its permissions.');
    }
  }

  /** A file's text with `\n` line ends, whatever encoding it was saved in. */
  readText(file: string, report: Report, maxBytes: number = LIMITS.textBytes): string {
    return decodeText(this.read(file, { file }, maxBytes), file, report);
  }

  #findInAnyCase(folder: string, path: string): string | undefined {
    let found = folder;
    for (const wanted of path.split('/')) {
      const name = /^\.{0,2}$/.test(wanted) ? wanted : byFoldedName(this.list(found)).get(fold(wanted));
      if (name === undefined) return undefined;
      found = join(found, name);
    }
    return kindOf(found) === 'file' ? found : undefined;
  }
}

/** A file's text for a guess, which must not stop at a file that cannot be read or report on it. */
export function textOrNothing(file: string, project: Project): string {
  const ignored = new Report();
  try {
    return project.readText(file, ignored);
  } catch (error) {
    ignored.record(error);
    return '';
  }
}

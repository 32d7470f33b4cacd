import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Report } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { isInside, kindOf } from '../../base/project.ts';
import { decodeText } from '../../base/decoding/decode.ts';
import { naturalOrder } from '../../base/text.ts';
import { decodePath } from '../../base/urls.ts';
import { asValues, memoize, type Values } from '../../base/values.ts';
import { readYaml } from '../../base/yaml/read.ts';

const NEVER_ENTERED = /^(?:node_modules|bower_components|renv|packrat|rsconnect|__pycache__|__MACOSX)$/;

const fold = (path: string): string => path.normalize().toLowerCase();

/** The folder being imported. It is only ever read. Paths are relative to it, with `/`. */
export class Course {
  readonly root: string;
  readonly files: string[] = [];
  /** What was not even looked into, and why. */
  readonly ignored = new Map<string, string>();
  readonly #byFoldedName = new Map<string, string>();
  readonly #listings = new Map<string, string[]>();
  readonly #settings = new Map<string, Values>();
  readonly #texts = new Map<string, string>();

  constructor(root: string) {
    this.root = root;
    this.#walk('', [root]);
    for (const path of this.files) this.#byFoldedName.set(fold(path), path);
    for (const path of this.files) this.#byFoldedName.set(path, path);
  }

  /** The file of that path, in any letter case. */
  find(path: string): string | undefined {
    return this.#byFoldedName.get(path) ?? this.#byFoldedName.get(fold(path));
  }

  /** The file with the same name and another extension. */
  sibling(path: string, extension: string): string | undefined {
    return this.find(path.slice(0, path.length - posix.extname(path).length) + extension);
  }

  /** Empty for a file that is not text, or is too large to be a deck. */
  text(path: string): string {
    return memoize(this.#texts, path, () => {
      const file = join(this.root, path);
      try {
        return statSync(file).size > LIMITS.deckBytes ? '' : decodeText(readFileSync(file), file, new Report());
      } catch {
        return '';
      }
    });
  }

  /** Every name in a folder, dotfiles too. The top folder is `.`. */
  namesIn(folder: string): string[] {
    return this.#listings.get(folder) ?? [];
  }

  /** The YAML or JSON file of that name in a folder. It is empty if it is missing or cannot be read. */
  settings(folder: string, name: string): Values {
    return memoize(this.#settings, posix.join(folder, name), () => {
      const [file] = ['yml', 'yaml', 'json'].flatMap((kind) => this.find(posix.join(folder, `${name}.${kind}`)) ?? []);
      try {
        const text = file ? this.text(file) : '';
        return file?.endsWith('.json') ? asValues(JSON.parse(text)) : readYaml(text, { file: name }, new Report());
      } catch {
        return {};
      }
    });
  }

  #list(folder: string): string[] {
    try {
      return readdirSync(join(this.root, folder)).sort(naturalOrder);
    } catch {
      this.ignored.set(folder, 'cannot be read');
      return [];
    }
  }

  #walk(folder: string, above: string[]): void {
    for (const name of memoize(this.#listings, folder || '.', () => this.#list(folder))) {
      const path = posix.join(folder, name);
      const kind = kindOf(join(this.root, path));
      const real = kind ? realpathSync(join(this.root, path)) : '';
      if (name.startsWith('.')) this.ignored.set(path, 'dotfiles');
      else if (NEVER_ENTERED.test(name)) this.ignored.set(path, 'installed packages');
      else if (!isInside(this.root, real) || above.includes(real) || /[/\\]\./.test(real.slice(this.root.length))) {
        this.ignored.set(path, 'links that are broken, circular, or lead to a dotfile or out of the folder');
      } else if (kind === 'file') this.files.push(path);
      else this.#walk(path, [...above, real]);
    }
  }
}

/** A file's folder and each above it, the nearest first and `.` last. */
export function foldersAbove(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === '.' ? [folder] : [folder, ...foldersAbove(folder)];
}

/** `img/a.png` between spaces, quotes or brackets. */
const BARE_PATH = /(?<![^\s"'()<>=,:[\]{}])[^\s"'()<>=,:[\]{}?#]{1,300}\.\w{1,5}(?!\w)/g;
/** `"my plot.png"`, which needs its quotes or brackets. */
const SPACED_PATH = /(?<=["'(<])[^"'()<>\n]{1,300}\.\w{1,5}(?=["')>?#])/g;

/** The files of the course that a text at `path` names, in any syntax. */
export function filesNamedIn(text: string, path: string, course: Course): string[] {
  const written = new Set([...(text.match(BARE_PATH) ?? []), ...(text.match(SPACED_PATH) ?? [])]);
  return [...written].flatMap(
    (name) => course.find(posix.join(posix.dirname(path), decodePath(name).replaceAll('\\', '/'))) ?? [],
  );
}

import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Report } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { isInside, kindOf } from '../../base/project.ts';
import { decodeText } from '../../base/decoding/decode.ts';
import { naturalOrder } from '../../base/text.ts';
import { memoize } from '../../base/values.ts';

const NEVER_ENTERED = /^(?:node_modules|bower_components|renv|packrat|rsconnect|__pycache__|__MACOSX)$/;

const fold = (path: string): string => path.normalize().toLowerCase();

/** The folder being imported. It is only ever read. Paths are relative to it, with `/`. */
export class Course {
  readonly root: string;
  readonly files: string[] = [];
  /** What was not even looked into, and why. */
  readonly ignored = new Map<string, string>();
  readonly #byFoldedName = new Map<string, string>();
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

  #list(folder: string): string[] {
    try {
      return readdirSync(join(this.root, folder)).sort(naturalOrder);
    } catch {
      this.ignored.set(folder, 'cannot be read');
      return [];
    }
  }

  #walk(folder: string, above: string[]): void {
    for (const name of this.#list(folder)) {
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

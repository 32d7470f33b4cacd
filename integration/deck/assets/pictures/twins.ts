// Equal files under two names. Each must get the same URL whichever page names it first, so they are found by looking
// through the course and not by remembering what has been published.
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isInside, type Project } from '../../../base/project.ts';
import { memoize } from '../../../base/values.ts';
import { mediaType } from '../store.ts';

/** What such files are called. One of their own names could give away a file that only a draft shows. */
export const TWIN_STEM = 'picture';
/** A smaller file is hardly worth the loss of its name. */
const MIN_BYTES = 500;

export const isPicture = (file: string): boolean => mediaType(file).startsWith('image/');

function sizeOf(file: string): number {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : 0;
}

function holds(file: string, bytes: Buffer): boolean {
  try {
    return readFileSync(file).equals(bytes);
  } catch {
    return false; // No deck may have named this file, so it is no fault that it cannot be read.
  }
}

export class Twins {
  readonly #project: Project;
  readonly #decksFolder: string;
  /** The pictures of a folder by their size. */
  readonly #bySize = new Map<string, Map<number, string[]>>();

  constructor(project: Project, decksFolder: string) {
    this.#project = project;
    this.#decksFolder = decksFolder;
  }

  /** The name, as yet without a hash, to publish a picture under. */
  nameOf(file: string, bytes: Buffer): string {
    const name = basename(file);
    if (bytes.length < MIN_BYTES) return name;
    const folders = isInside(this.#decksFolder, file) ? [this.#decksFolder] : [this.#decksFolder, dirname(file)];
    const isTwin = (other: string): boolean =>
      basename(other) !== name && mediaType(other) === mediaType(file) && holds(other, bytes);
    if (!folders.some((folder) => this.#picturesIn(folder).get(bytes.length)?.some(isTwin))) return name;
    return `${TWIN_STEM}.${mediaType(file) === 'image/jpeg' ? 'jpg' : name.split('.').at(-1)}`;
  }

  #picturesIn(folder: string): Map<number, string[]> {
    return memoize(this.#bySize, folder, () => {
      const project = this.#project;
      const files =
        folder === this.#decksFolder ? project.walk(folder) : project.list(folder).map((name) => join(folder, name));
      return Map.groupBy(files.filter(isPicture), sizeOf);
    });
  }
}

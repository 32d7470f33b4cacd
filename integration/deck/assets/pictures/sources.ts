// The pictures that decks name, as they are before any encoding: under one name, and without where they were taken.
import { basename } from 'node:path';
import type { Place, Report } from '../../../base/diagnostics.ts';
import type { Project } from '../../../base/project.ts';
import { memoize } from '../../../base/values.ts';
import { hashedName } from '../store.ts';
import type { Source } from './index.ts';
import { withoutLocation } from './location.ts';
import { Twins } from './twins.ts';

const MAY_HAVE_LOCATION = /\.(jpe?g|jfif|a?png|webp|avif|hei[cf]|tiff?)$/i;

const cleaned = (name: string, bytes: Buffer): Buffer =>
  MAY_HAVE_LOCATION.test(name) ? withoutLocation(bytes) : bytes;

/** For a picture that lies inside a deck's own file. */
export function sourceFrom(name: string, bytes: Buffer): Source {
  const clean = cleaned(name, bytes);
  return { name: hashedName(name, clean), byteCount: clean.length, read: () => clean };
}

/** Reads each file once, however many pages show it. */
export class PictureFiles {
  readonly #project: Project;
  readonly #twins: Twins | undefined;
  readonly #sources = new Map<string, Source>();
  readonly #hasLocation = new Map<string, boolean>();

  /** Equal files get one name only if `decksFolder` is given to look through. */
  constructor(project: Project, decksFolder?: string) {
    this.#project = project;
    this.#twins = decksFolder ? new Twins(project, decksFolder) : undefined;
  }

  sourceOf(file: string, place: Place): Source {
    return memoize(this.#sources, file, () => {
      const bytes = this.#project.read(file, place);
      const clean = cleaned(file, bytes);
      const name = hashedName(this.#twins?.nameOf(file, bytes) ?? basename(file), clean);
      return { name, byteCount: clean.length, read: this.#readerOf(file) };
    });
  }

  /** For a file that is published byte for byte. Tells the author if it gives away where it was taken. */
  checkPublished(file: string, reason: 'is linked' | 'is in public/', place: Place, report: Report): void {
    const hasLocation = (): boolean => {
      const bytes = this.#project.read(file, place);
      return withoutLocation(bytes) !== bytes;
    };
    if (!MAY_HAVE_LOCATION.test(file) || !memoize(this.#hasLocation, file, hasLocation)) return;
    const other = reason === 'is linked' ? 'show it without the link' : 'move it beside the deck';
    report.notice(
      place,
      `"${basename(file)}" says where it was taken. It ${reason}, so it is published with that location.`,
      `If the place is private, export the picture without its location, or ${other}.`,
    );
  }

  /** The store keeps this function, so it must hold on to neither the bytes nor the deck. */
  #readerOf(file: string): () => Buffer {
    return () => cleaned(file, this.#project.read(file));
  }
}

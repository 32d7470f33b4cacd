// `experimental.incrementalBuild` restores a page without running its components, and knows nothing of their files.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST } from '../base/manifest.ts';
import { isBuiltIn, kindOf } from '../base/project.ts';
import type { Site } from '../course/site.ts';
import { AssetStore, hashOf } from '../deck/assets/store.ts';

interface Saved {
  stamp: string;
  /** The files that components have read since the stamp was made. */
  files: string[];
  digest: string;
  /** The names of the assets that they have published. */
  assets: string[];
}

/** What may change a widget or a deck's title: everything but pictures, sound, video and documents. */
const IS_MEDIA = /\.(png|jpe?g|gif|webp|avif|mp[34]|m4[av]|mov|webm|ogg|wav|pdf|pptx?|zip)$/i;

/**
 * Keeps a stamp, which is part of the components' code. It stays the same until something changes that they could have
 * read, and Astro then renders the pages that have them again. Their assets are kept for the pages that it restores.
 */
export class IncrementalCache {
  readonly #folder: string;
  readonly #sites: Site[];
  readonly #saved: Saved;
  readonly #files = new Set<string>();
  readonly #assets = new AssetStore(() => '');
  #isDiscarded = false;

  constructor(cacheFolder: string, sites: Site[]) {
    this.#folder = join(cacheFolder, 'lectern-pages');
    this.#sites = sites;
    const saved = this.#read();
    if (!saved) rmSync(this.#folder, { recursive: true, force: true });
    // A build that does not come to its end leaves no record, so the next one starts afresh.
    rmSync(this.#recordFile, { force: true });
    this.#saved = saved ?? { stamp: randomUUID(), files: [], digest: '', assets: [] };
  }

  get stamp(): string {
    return this.#saved.stamp;
  }

  get #recordFile(): string {
    return join(this.#folder, 'record.json');
  }

  /** Hears what the components of a page have read and published. */
  add(files: Iterable<string>, assets: AssetStore): void {
    for (const file of files) if (!isBuiltIn(file)) this.#files.add(file);
    this.#assets.addAll(assets);
  }

  /** Gives the site the assets of restored pages. */
  restore({ store }: Site): void {
    for (const name of this.#saved.assets) store.add(name, () => readFileSync(join(this.#folder, 'assets', name)));
  }

  /** Makes the next build render all the pages that have components. */
  discard(): void {
    this.#isDiscarded = true;
  }

  save(): void {
    if (this.#isDiscarded) return;
    const files = [...new Set([...this.#saved.files, ...this.#files])].sort();
    const assets = [...new Set([...this.#saved.assets, ...this.#assets.names])];
    mkdirSync(this.#folder, { recursive: true });
    this.#assets.writeTo(join(this.#folder, 'assets'));
    const record: Saved = { stamp: this.stamp, files, assets, digest: this.#digest(files) };
    writeFileSync(this.#recordFile, JSON.stringify(record));
  }

  #read(): Saved | undefined {
    try {
      const saved = JSON.parse(readFileSync(this.#recordFile, 'utf8')) as Saved;
      const isWhole = saved.assets.every((name) => kindOf(join(this.#folder, 'assets', name)) === 'file');
      return isWhole && saved.digest === this.#digest(saved.files) ? saved : undefined;
    } catch {
      return undefined; // No record, a damaged one, or a file that has gone.
    }
  }

  #digest(files: string[]): string {
    const inCourses = this.#sites.flatMap(({ project, decksFolder }) => project.walk(decksFolder));
    const all = [...files, ...inCourses.filter((file) => !IS_MEDIA.test(file))];
    const contents = all.map((file) => [file, kindOf(file) === 'file' && hashOf(readFileSync(file))]);
    return hashOf(JSON.stringify([MANIFEST.version, this.#sites.map(({ settings }) => settings.options), contents]));
  }
}

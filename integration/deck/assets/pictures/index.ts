// Pictures. In: a picture that a page shows. Out: lighter files for it, encoded once and kept between builds.
// shown.ts puts them into a page.
import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { messageOf } from '../../../base/diagnostics.ts';
import { memoize } from '../../../base/values.ts';
import { hashOf } from '../store.ts';
import { PictureCache } from './cache.ts';
import { encode, RECIPE, type Encoded, type Version } from './encode.ts';
import { findSharp, type InstalledSharp } from './sharp.ts';

/** A picture as it came, but for where it was taken. */
export interface Source {
  /** The name under which it would be published, with its hash. */
  name: string;
  byteCount: number;
  read: () => Buffer;
}

export interface LightFile {
  hash: string;
  width: number;
  read: () => Buffer;
}

interface Drawn {
  extension: string;
  bytes: Uint8Array;
}

type Lightened = Omit<Encoded, 'versions'> & { files: LightFile[] };
/** Why a picture is published as it came, where the author should hear of it. */
export type Obstacle = { lacksSharp: true } | { unreadable: string };

const ENCODABLE = /\.(png|jpe?g|jfif|gif|webp|avif)$/;
/** Below this, nothing is gained that would fill a packet. */
const MIN_BYTES = 2000;
/** Node has four threads for such work, and each holds a whole picture in memory. */
const AT_ONCE = Math.min(availableParallelism(), 4);

/** What a site's pages share. */
export class Pictures {
  readonly #cache: PictureCache;
  readonly #findSharp: typeof findSharp;
  readonly #results = new Map<string, Promise<Lightened | Obstacle>>();
  /** By the hashes of the files made from them. */
  readonly #sources = new Map<string, Source>();
  readonly #waiting: (() => void)[] = [];
  #running = 0;
  #sharp: InstalledSharp | false | undefined;

  constructor(cacheFolder: string, find = findSharp) {
    this.#findSharp = find;
    this.#cache = new PictureCache(cacheFolder);
  }

  lighten(source: Source, mayShrink: boolean): Promise<Lightened | Obstacle> | undefined {
    if (source.byteCount < MIN_BYTES || !ENCODABLE.test(source.name)) return undefined;
    // A name ends in the content's hash and an extension.
    const identity = [source.name.split('.').at(-2), source.byteCount, mayShrink].join();
    return memoize(this.#results, identity, () => this.#lightenAfresh(source, identity, mayShrink));
  }

  /** What the file with this hash was made from. */
  sourceOf(hash: string): Source | undefined {
    return this.#sources.get(hash);
  }

  /** The PNG that `draw` makes of a file of another kind, such as a PDF. Any other result is not kept. */
  async drawnOnce(source: Buffer, draw: () => Promise<Drawn | undefined>): Promise<Drawn | undefined> {
    const key = createHash('sha256').update(`${RECIPE},drawn`).update(source).digest('hex').slice(0, 32);
    const known = this.#cache.get(key)?.versions[0];
    if (known) return { extension: 'png', bytes: known.bytes };
    const drawn = await draw();
    if (drawn?.extension !== 'png') return drawn;
    const versions = [{ width: 0, bytes: Buffer.from(drawn.bytes) }];
    this.#cache.set(key, { format: 'png', width: 0, isAnimated: false, versions });
    return drawn;
  }

  /** For the end of a build. */
  pruneCache(): void {
    this.#cache.prune();
  }

  async #lightenAfresh(source: Source, identity: string, mayShrink: boolean): Promise<Lightened | Obstacle> {
    const installed = (this.#sharp ??= this.#findSharp() ?? false);
    if (!installed) return { lacksSharp: true };
    const key = createHash('sha256').update([RECIPE, installed.version, identity].join()).digest('hex').slice(0, 32);
    const known = this.#cache.get(key);
    if (known) return this.#describe(known, source, key);
    const sharp = installed.load();
    if (!sharp) {
      this.#sharp = false;
      return { lacksSharp: true };
    }
    try {
      const encoded = await this.#inTurn(() => encode(sharp, source.read(), mayShrink));
      return this.#describe(encoded, source, this.#cache.set(key, encoded) ? key : undefined);
    } catch (error) {
      return { unreadable: messageOf(error).split('\n')[0] ?? '' };
    }
  }

  #describe({ versions, ...facts }: Encoded, source: Source, key: string | undefined): Lightened {
    const files = versions.map(({ width, bytes }, index) => ({
      hash: hashOf(bytes),
      width,
      read: key ? this.#readerOf(key, index) : held(bytes),
    }));
    for (const { hash } of files) this.#sources.set(hash, source);
    return { ...facts, files };
  }

  /** Reads a version when it is written out, so that a course's pictures are not all held in memory. */
  #readerOf(key: string, index: number): () => Buffer {
    return () => {
      const version: Version | undefined = this.#cache.get(key)?.versions[index];
      if (!version) throw new Error("Astro's cache folder was emptied during the build. Build again.");
      return version.bytes;
    };
  }

  async #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#running < AT_ONCE) this.#running++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}

/** A function of its own, so that the readers from the cache share no scope with any bytes. */
function held(bytes: Buffer): () => Buffer {
  return () => bytes;
}

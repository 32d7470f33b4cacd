// sharp is an optional dependency of Astro and none of ours, so it is looked for from Astro's folder, as pnpm needs.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export interface Size {
  width: number;
  height: number;
}

export interface Metadata extends Size {
  format: string;
  /** The size once the picture has been turned as its Exif data asks. */
  autoOrient: Size;
  orientation?: number;
  density?: number;
  /** The frames of an animation. */
  pages?: number;
  exif?: Buffer;
}

/** The part of sharp's interface that is used here. */
interface Pipeline {
  metadata(): Promise<Metadata>;
  autoOrient(): Pipeline;
  resize(options: Size & { fit: 'fill' }): Pipeline;
  toColourspace(space: 'srgb'): Pipeline;
  ensureAlpha(): Pipeline;
  raw(): Pipeline;
  png(options: object): Pipeline;
  webp(options: object): Pipeline;
  toBuffer(): Promise<Buffer>;
}

export type Sharp = (input: Uint8Array, options?: object) => Pipeline;

export interface InstalledSharp {
  version: string;
  /** Nothing, where its binary for this machine is missing. */
  load: () => Sharp | undefined;
}

/** Finds sharp without loading it, which a build whose pictures are all in the cache is spared. */
export function findSharp(): InstalledSharp | undefined {
  const fromAstro = createRequire(createRequire(import.meta.url).resolve('astro/package.json'));
  const manifest = fromAstro.resolve
    .paths('sharp')
    ?.map((folder) => join(folder, 'sharp', 'package.json'))
    .find(existsSync);
  if (!manifest) return undefined;
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const load = (): Sharp | undefined => {
    try {
      return fromAstro('sharp') as Sharp;
    } catch {
      return undefined;
    }
  };
  return { version, load };
}

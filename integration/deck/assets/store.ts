import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { lookup } from 'mrmime';

/** An asset's bytes, or a way to read them again, so that a course's videos are not all held in memory. */
export type Content = () => Uint8Array | string;

export function hashOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 10);
}

export function mediaType(name: string): string {
  return lookup(name.toLowerCase()) ?? 'application/octet-stream';
}

export function dataUrl(name: string, content: Uint8Array | string): string {
  return `data:${mediaType(name)};base64,${Buffer.from(content).toString('base64')}`;
}

export function hashedName(name: string, content: Uint8Array | string): string {
  const extension = extname(name);
  const safe = (text: string): string => text.replace(/[^\p{L}\p{N}_.-]+/gu, '-').slice(0, 60);
  return `${safe(name.slice(0, name.length - extension.length))}.${hashOf(content)}${safe(extension).toLowerCase()}`;
}

/** The files that the pages need. The build writes these and the dev server hands out these, and nothing else. */
export class AssetStore {
  readonly #urlOf: (name: string) => string;
  readonly #contents = new Map<string, Content>();

  constructor(urlOf: (name: string) => string) {
    this.#urlOf = urlOf;
  }

  get names(): string[] {
    return [...this.#contents.keys()];
  }

  /** `name` must change with the content. Returns the asset's URL. */
  add(name: string, content: Content): string {
    this.#contents.set(name, content);
    return this.#urlOf(name);
  }

  addAll(other: AssetStore): void {
    for (const [name, content] of other.#contents) this.#contents.set(name, content);
  }

  get(name: string): Content | undefined {
    return this.#contents.get(name);
  }

  writeTo(folder: string): void {
    for (const [name, content] of this.#contents) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content());
    }
  }
}

// Keeps encoded pictures between builds. An entry is one file: a checksum, a line of JSON, then each version's bytes.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Encoded } from './encode.ts';

type Header = Omit<Encoded, 'versions'> & { versions: { width: number; length: number }[] };

const DAY_MS = 24 * 60 * 60 * 1000;
const KEPT_DAYS = 14;

/** A cache that cannot be read or written only makes the build slower. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class PictureCache {
  readonly #folder: string;
  readonly #used = new Set<string>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Nothing, for an entry that is missing or damaged. */
  get(key: string): Encoded | undefined {
    const entry = attempt(() => readFileSync(join(this.#folder, key)));
    if (!entry || entry.length <= 4 || entry.readUInt32BE() !== crc32(entry.subarray(4))) return undefined;
    if (!this.#used.has(key)) attempt(() => utimesSync(join(this.#folder, key), new Date(), new Date()));
    this.#used.add(key);
    let at = entry.indexOf('\n', 4) + 1;
    const header = JSON.parse(entry.toString('utf8', 4, at)) as Header;
    const versions = header.versions.map(({ width, length }) => ({ width, bytes: entry.subarray(at, (at += length)) }));
    return { ...header, versions };
  }

  /** Returns whether it was kept. */
  set(key: string, { versions, ...facts }: Encoded): boolean {
    const header: Header = {
      ...facts,
      versions: versions.map(({ width, bytes }) => ({ width, length: bytes.length })),
    };
    const parts = [Buffer.alloc(4), Buffer.from(`${JSON.stringify(header)}\n`), ...versions.map(({ bytes }) => bytes)];
    const entry = Buffer.concat(parts);
    entry.writeUInt32BE(crc32(entry.subarray(4)));
    this.#used.add(key);
    const write = (): true => {
      // A build and a command may run at once, and neither must read half a file.
      const draft = join(this.#folder, `${key}.${randomUUID()}`);
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(draft, entry);
      renameSync(draft, join(this.#folder, key));
      return true;
    };
    return attempt(write) ?? false;
  }

  /** Removes what no build has used for some time. */
  prune(): void {
    for (const name of attempt(() => readdirSync(this.#folder)) ?? []) {
      const file = join(this.#folder, name);
      if (!this.#used.has(name))
        attempt(() => Date.now() - statSync(file).mtimeMs > KEPT_DAYS * DAY_MS && rmSync(file));
    }
  }
}

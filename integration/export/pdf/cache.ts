import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../deck/assets/store.ts';
import { memoize } from '../../base/values.ts';
import type { Printed } from './print.ts';
import { fileAt, type BuiltSite } from '../browser/server.ts';

export interface Stored extends Omit<Printed, 'bytes'> {
  file: string;
}

interface Receipt extends Omit<Printed, 'bytes'> {
  pdf: string;
  /** The hash of everything that the page asked the site for, by path. Empty for what was missing. */
  inputs?: [path: string, hash: string][];
}

/** Keeps the latest PDF of each deck and format. It holds good while the page and all that it loaded stay the same. */
export class PdfCache {
  readonly #folder: string;
  readonly #site: BuiltSite;
  readonly #hashes = new Map<string, string>();

  constructor(root: string, site: BuiltSite) {
    this.#folder = join(root, 'node_modules', '.cache', 'lectern');
    this.#site = site;
  }

  get(name: string): Stored | undefined {
    const file = this.#fileOf(name);
    try {
      const { inputs, pdf, ...facts } = JSON.parse(readFileSync(`${file}.json`, 'utf8')) as Receipt;
      const isFresh =
        inputs?.every(([path, hash]) => this.#hashAt(path) === hash) && hashOf(readFileSync(file)) === pdf;
      return isFresh ? { ...facts, file } : undefined;
    } catch {
      return undefined; // Never made, or damaged.
    }
  }

  /** With no `paths`, the PDF serves this run only. */
  set(name: string, { bytes, ...facts }: Printed, paths: Set<string> | undefined): Stored {
    const file = this.#fileOf(name);
    const receipt: Receipt = {
      ...facts,
      pdf: hashOf(bytes),
      inputs: paths && [...paths].map((path) => [path, this.#hashAt(path)]),
    };
    mkdirSync(this.#folder, { recursive: true });
    // A build and a command may run at once, and neither must read half a file.
    writeFileSync(`${file}.${process.pid}`, bytes);
    renameSync(`${file}.${process.pid}`, file);
    writeFileSync(`${file}.json`, JSON.stringify(receipt));
    return { ...facts, file };
  }

  #fileOf(name: string): string {
    return join(this.#folder, `${hashOf(name)}.pdf`);
  }

  #hashAt(path: string): string {
    return memoize(this.#hashes, path, () => {
      const file = fileAt(this.#site, path);
      return file ? hashOf(readFileSync(file)) : '';
    });
  }
}

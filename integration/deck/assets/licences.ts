// Minifying drops the comments that hold licences, and most licences ask that their text go with each copy of the code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { kindOf } from '../../base/project.ts';

/** In `/site/node_modules/a/node_modules/@b/c/index.js`, the folder that ends in `@b/c`. */
const PACKAGE_OF_FILE = /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+(?=[/\\])/;
/** Matches `LICENSE`, `licence.md`, `COPYING` and `THIRD_PARTY_NOTICES.md`. */
const LICENCE_FILE = /^(?:licen[cs]e|copying|notice|third.?party.?notices)(?!.*\.[cm]?[jt]s$)/i;

interface Manifest {
  name?: string;
  version?: string;
  license?: unknown;
  author?: string | { name?: string };
}

/** The folders of the npm packages that hold some files. */
export function packagesOf(files: string[]): string[] {
  const folders = new Set(files.flatMap((file) => PACKAGE_OF_FILE.exec(file)?.[0] ?? []));
  return [...folders].filter((folder) => kindOf(join(folder, 'package.json')));
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  const title = [name, version, typeof license === 'string' && `(${license})`].filter(Boolean).join(' ');
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file) && kindOf(join(folder, file)) === 'file')
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const by = typeof author === 'string' ? author : author?.name;
  const otherwise = `${by ? `By ${by}. ` : ''}Its package has no licence file.`;
  return `==== ${title} ====\n\n${texts.join('\n\n') || otherwise}`;
}

/** The name, version and licence texts of each package. */
export function licenceNotices(folders: string[]): string {
  return [...new Set(folders.map(noticeOf))].sort().join('\n\n');
}

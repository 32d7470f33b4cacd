import { createHash } from 'node:crypto';
import { realpathSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { Report } from '../../base/diagnostics.ts';
import { isInside, kindOf, type Project } from '../../base/project.ts';
import type { Job } from './job.ts';

const QUOTED_FILE =
  /["']([^"'\n<>]{1,200}\.(?:csv|tsv|txt|dat|json|xlsx?|rds|rda|rdata|sav|dta|parquet|feather|r|rmd|sql))["']/gi;

/** Installed packages and frozen output, such as `renv/library/…` or `intro.knit/…`. */
const NOT_INPUT = /(?:^|[/\\])(?:node_modules|renv|packrat|site-packages|__pycache__|[^/\\]+\.knit)[/\\]/;

/** Git may change line ends on the way to another machine, so they do not count. */
export function fingerprint(content: Buffer | string): string {
  const hash = createHash('sha256');
  const bytes = Buffer.from(content);
  let start = 0;
  for (let end; (end = bytes.indexOf('\r\n', start)) >= 0; start = end + 1) hash.update(bytes.subarray(start, end));
  return hash.update(bytes.subarray(start)).digest('hex');
}

/** The files that a deck names in quotes, and those that its code opened, as paths from its folder. */
export function inputNames({ file, text, written, reads, project }: Job): string[] {
  // R and Python give paths with links resolved.
  const [folder, root] = [realpathSync(dirname(file)), realpathSync(project.root)];
  const opened = [...reads]
    .map((path) => resolve(path))
    .filter((path) => isInside(root, path) && !NOT_INPUT.test(relative(root, path)))
    .map((path) => relative(folder, path).replaceAll('\\', '/'));
  const quoted = [...`${text}\n${written.body}`.matchAll(QUOTED_FILE)].map((match) => match[1] ?? '');
  return [...new Set([...quoted, ...opened.sort()])];
}

/** Of those that are files in the project. Files changed after `before` are left out: the deck wrote them itself. */
export function fingerprintsOf(
  names: string[],
  file: string,
  project: Project,
  before = Infinity,
): Map<string, string> {
  const inputs = new Map<string, string>();
  for (const name of names) {
    const path = resolve(dirname(file), name);
    if (kindOf(path) !== 'file' || path === file) continue;
    const { mtimeMs } = statSync(path);
    if (mtimeMs > before && mtimeMs <= Date.now() + 1) continue;
    try {
      inputs.set(name, fingerprint(project.read(path)));
    } catch (error) {
      new Report().record(error); // The code may read files outside the project, but we do not.
    }
  }
  return inputs;
}

import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Report } from '../../base/diagnostics.ts';
import { kindOf, type Project } from '../../base/project.ts';

const QUOTED_FILE =
  /["']([^"'\n<>]{1,200}\.(?:csv|tsv|txt|dat|json|xlsx?|rds|rda|rdata|sav|dta|parquet|feather|r|rmd|sql))["']/gi;

/** Git may change line ends on the way to another machine, so they do not count. */
export function fingerprint(content: Buffer | string): string {
  const hash = createHash('sha256');
  const bytes = Buffer.from(content);
  let start = 0;
  for (let end; (end = bytes.indexOf('\r\n', start)) >= 0; start = end + 1) hash.update(bytes.subarray(start, end));
  return hash.update(bytes.subarray(start)).digest('hex');
}

/**
 * The fingerprint of each data file or script in the project that a deck names in quotes, by the name that it uses.
 * Files changed after `before` are left out: the deck wrote them itself.
 */
export function inputsOf(file: string, text: string, project: Project, before = Infinity): Map<string, string> {
  const inputs = new Map<string, string>();
  for (const name of new Set([...text.matchAll(QUOTED_FILE)].map((match) => match[1] ?? ''))) {
    const path = resolve(dirname(file), name);
    if (kindOf(path) !== 'file' || path === file) continue;
    const { mtimeMs } = statSync(path);
    if (mtimeMs > before && mtimeMs <= Date.now() + 1) continue;
    try {
      inputs.set(name, fingerprint(project.read(path)));
    } catch (error) {
      new Report().record(error); // R may read files outside the project, but we do not.
    }
  }
  return inputs;
}

// A checkout without Git LFS has a few lines of text in the place of each large picture or video.
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Place, Report } from '../../base/diagnostics.ts';
import { isBuiltIn } from '../../base/project.ts';

const POINTER_START = 'version https://git-lfs.github.com/spec/';
/** The limit in Git LFS's specification. */
const MAX_POINTER_BYTES = 1024;

function isPointer(file: string): boolean {
  try {
    return statSync(file).size < MAX_POINTER_BYTES && readFileSync(file, 'latin1').startsWith(POINTER_START);
  } catch {
    return false; // Publishing it reports that it cannot be read.
  }
}

export function warnOfLfsPointer(file: string, place: Place, report: Report): void {
  if (isBuiltIn(file) || !isPointer(file)) return;
  report.warn(
    place,
    `"${basename(file)}" is a pointer of Git LFS, and not the file itself.`,
    'Run "git lfs pull". On a host, turn on Git LFS for the checkout.',
    'missing-file',
  );
}

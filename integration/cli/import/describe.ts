import { basename } from 'node:path';
import { displayPath, formatDiagnostic, type Diagnostic } from '../../base/diagnostics.ts';
import type { Imported } from './index.ts';

const SHOWN_PATHS = 8;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const indented = (text: string): string => text.replace(/^/gm, '  ');

/** A message that many files share is printed once. */
function describeSame(same: Diagnostic[], root: string): string[] {
  const all = same.map((found) => formatDiagnostic(found, root));
  const others = same.slice(1).map(({ file, line }) => `${basename(file)}${line ? `:${line}` : ''}`);
  return same.length > 3 ? [`${all[0]}\n  The same goes for ${others.join(', ')}.`] : all;
}

/** What `lectern import` prints. Paths of copies are shown from `root`. */
export function describeImport({ folder, decks, files, skipped, diagnostics }: Imported, root: string): string {
  const summary = `Copied ${counted(decks.length, 'deck')} and ${counted(files.length, 'other file')} to ${displayPath(folder, root)}`;
  const listed = decks.map(({ file, from }) => `${displayPath(file, folder)}  (from ${from})`);
  const left = [...Map.groupBy(skipped, ({ reason }) => reason)].map(([reason, group]) => {
    const more = group.length > SHOWN_PATHS ? ` and ${group.length - SHOWN_PATHS} more` : '';
    return `${reason}: ${group
      .slice(0, SHOWN_PATHS)
      .map(({ path }) => path)
      .join(', ')}${more}`;
  });
  const section = (heading: string, lines: string[]): string[] =>
    lines.length ? [[heading, ...lines.map(indented)].join('\n')] : [];
  return [
    [summary, ...listed.map(indented)].join('\n'),
    ...section('Left behind:', left),
    ...section(
      'Needs your eye:',
      [...Map.groupBy(diagnostics, ({ message }) => message).values()].flatMap((same) => describeSame(same, root)),
    ),
    'Next, run "lectern check" to find overflowing slides and broken links.',
  ].join('\n\n');
}

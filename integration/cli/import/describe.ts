import { displayPath, formatDiagnostic } from '../../base/diagnostics.ts';
import type { Imported } from './index.ts';

const SHOWN_PATHS = 8;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const indented = (text: string): string => text.replace(/^/gm, '  ');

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
      diagnostics.map((found) => formatDiagnostic(found, root)),
    ),
    'Next, run "lectern check" to find overflowing slides and broken links.',
  ].join('\n\n');
}

// A deck whose included files have code. knitr and Jupyter are given one text, whose lines are numbered straight through.
import { linesBelow, type LinePlace, type Report } from '../../base/diagnostics.ts';
import { FOLDED_BREAK } from '../../base/placeholders.ts';
import type { Values } from '../../base/values.ts';
import type { LineContext, LinePass } from '../source/dialect.ts';
import { bodyAt, toLines } from '../source/lines.ts';
import type { DeckBody } from '../source/model.ts';
import { scanLines } from '../source/scanner/blocks.ts';
import { hasCode } from './markers.ts';

interface WholeBody {
  written: DeckBody;
  /** Where the author wrote a line of `written`, or of the front matter above it. */
  placeOf: (line: number) => LinePlace;
  /** What the included files set. */
  frontMatter: Values;
}

/** The body with its includes in place, if they bring code or lie inside a chunk. */
export function withIncludedCode(
  written: DeckBody,
  includes: LinePass | undefined,
  deck: Omit<LineContext, 'report' | 'foundFrontMatter'>,
  report: Report,
): WholeBody | undefined {
  if (!includes || !written.body.includes('{{<')) return undefined;
  const { file, keepsNotes } = deck;
  const context = { ...deck, report, foundFrontMatter: {} };
  const lines = includes(scanLines(toLines(written), report, keepsNotes), context).flatMap((line) =>
    line.text.split(FOLDED_BREAK).map((text, index) => ({ text, place: linesBelow(line.place, index) })),
  );
  const included = lines.filter(({ place }) => place.file !== file);
  const text = included.map((line) => line.text).join('\n');
  const hasScript = included.some(({ place }) => /\.(?:r|py)$/i.test(place.file));
  if (!hasScript && !hasCode(text) && !text.includes('`{python} ')) return undefined;
  const first = written.placeOfLine(0).line;
  return {
    written: bodyAt(file, first, lines.map((line) => line.text).join('\n')),
    placeOf: (line) => lines[line - first]?.place ?? { file, line },
    frontMatter: context.foundFrontMatter,
  };
}

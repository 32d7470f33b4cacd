// Notes in HTML whose closing tag comes after a separator. Were the slide to end there, the rest of them would be shown.
import type { LinePass } from '../../source/dialect.ts';
import { inPlaceOf } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { maskInline } from '../../source/scanner/inline.ts';
import { NOTES_OPENING } from './html-notes.ts';

/** A comment, which is passed over, or either tag of a div or an aside. */
const TAG = /<!--.*?(?:-->|$)|<(\/?)(div|aside)\b[^<>]*>/gi;
/** `--`, `---`, `===`, `***` or `___`, however long. */
const RULE = /^ {0,3}(?:-{2,}|={3,}|\*{3,}|_{3,})\s*$/;

export const isAnyRule = (lines: Line[], index: number): boolean => RULE.test(lines[index]?.text ?? '');

/** For each line on which notes open, the line on which their own tag closes. */
function findClosedNotes(lines: Line[]): Map<number, number> {
  const ends = new Map<number, number>();
  const [divs, asides]: [(number | undefined)[], (number | undefined)[]] = [[], []];
  for (const [index, { text, isCode }] of lines.entries()) {
    if (isCode || !text.includes('<')) continue;
    for (const [tag, closes, name] of maskInline(text).matchAll(TAG)) {
      if (!name) continue;
      const open = name.toLowerCase() === 'div' ? divs : asides;
      if (!closes) open.push(NOTES_OPENING.test(tag) ? index : undefined);
      const start = closes ? open.pop() : undefined;
      if (start !== undefined) ends.set(start, index);
    }
  }
  return ends;
}

/** Within closed notes, a line that would start a slide becomes a rule. */
export function keepNotesWhole(startsSlide: (lines: Line[], index: number) => boolean): LinePass {
  return (lines, { report }) => {
    if (!lines.some(({ text }) => text.includes('<') && /notes/i.test(text))) return lines;
    const ends = findClosedNotes(lines);
    let end = 0;
    return lines.flatMap((line, index) => {
      const isInside = index < end;
      end = Math.max(end, ends.get(index) ?? 0);
      if (!isInside || line.isCode || !startsSlide(lines, index)) return line;
      report.warn(
        line.place,
        `This line starts no slide, because it is inside notes that end on line ${lines[end]?.place.line}.`,
        'Close the notes above it, or write <hr> for a rule.',
      );
      return inPlaceOf(line, '', '<hr>', '');
    });
  };
}

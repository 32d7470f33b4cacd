import { inPlaceOf, isSeparator } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { maskInline } from '../../source/scanner/inline.ts';

/** `\note{`, `\note<2>[item]{`, or any brace. */
const NOTE_OR_BRACE = /\\note(?:<[^<>]{0,40}>)?(?:\[[^\]]{0,40}\])?\{|[{}]/g;

/** The indexes of the lines on which a note opens that is closed before the next one opens. */
function closedNotes(lines: Line[]): Set<number> {
  const closed = new Set<number>();
  let [opening, depth] = [0, 0];
  lines.forEach(({ text, isCode }, index) => {
    if (isCode || (depth === 0 && !text.includes('\\note'))) return;
    for (const [piece] of maskInline(text).matchAll(NOTE_OR_BRACE)) {
      if (piece.length > 1) [opening, depth] = [index, 1];
      else if (depth > 0 && (depth += piece === '}' ? -1 : 1) === 0) closed.add(opening);
    }
  });
  return closed;
}

/** beamer's `\note{…}` becomes `::: notes`. */
export function rewriteBeamerNotes(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => text.includes('\\note'))) return lines;
  const closed = closedNotes(lines);
  let [opening, depth] = [0, 0];
  return lines.flatMap((line, index) => {
    if (line.isCode || (depth === 0 && !line.text.includes('\\note'))) return line;
    // A note whose brace was forgotten ends with its slide.
    if (!closed.has(opening) && isSeparator(lines, index)) depth = 0;
    const texts: string[] = [];
    let from = 0;
    for (const { 0: piece, index: start } of maskInline(line.text).matchAll(NOTE_OR_BRACE)) {
      const opens = depth === 0 && piece.length > 1;
      if (!opens && depth === 0) continue;
      if (opens) opening = index;
      depth += piece === '}' ? -1 : 1;
      if (!opens && depth > 0) continue;
      texts.push(line.text.slice(from, start), '', opens ? '::: notes' : ':::');
      from = start + piece.length;
    }
    return texts.length ? inPlaceOf(line, ...texts, line.text.slice(from)) : line;
  });
}

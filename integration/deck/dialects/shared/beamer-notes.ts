import { inPlaceOf, isSeparator } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { maskInline } from '../../source/scanner/inline.ts';

/** `\note{`, `\note<2>[item]{`, or any brace. */
const NOTE_OR_BRACE = /\\note(?:<[^<>]{0,40}>)?(?:\[[^\]]{0,40}\])?\{|[{}]/g;

/** beamer's `\note{…}` becomes `::: notes`. */
export function rewriteBeamerNotes(lines: Line[]): Line[] {
  let depth = 0;
  return lines.flatMap((line, index) => {
    if (line.isCode || (depth === 0 && !line.text.includes('\\note'))) return line;
    if (isSeparator(lines, index)) depth = 0;
    const texts: string[] = [];
    let from = 0;
    for (const { 0: piece, index: start } of maskInline(line.text).matchAll(NOTE_OR_BRACE)) {
      const opens = depth === 0 && piece.length > 1;
      if (!opens && depth === 0) continue;
      depth += piece === '}' ? -1 : 1;
      if (!opens && depth > 0) continue;
      texts.push(line.text.slice(from, start), '', opens ? '::: notes' : ':::');
      from = start + piece.length;
    }
    return texts.length ? inPlaceOf(line, ...texts, line.text.slice(from)) : line;
  });
}

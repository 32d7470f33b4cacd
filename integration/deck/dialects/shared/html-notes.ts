import { inPlaceOf, isSeparator } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';

/** `<div class="notes">`, `<aside id="a" class='big Notes'>` or `<div class=notes>`, at the start of a line. */
export const NOTES_OPENING =
  /^ {0,3}<(div|aside)\s(?:[^<>]{0,200}\s)?class\s*=\s*(?:["'](?:[\w -]{0,200} )?)?notes(?=[\s"'>])[^<>]{0,400}>/i;

/** `<div class="notes">` becomes `::: notes`, so that a footnote cited there stays there. */
export function rewriteHtmlNotes(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => text.includes('<') && NOTES_OPENING.test(text))) return lines;
  let tags: RegExp | undefined;
  let depth = 0;
  return lines.flatMap((line, index) => {
    if (line.isCode) return line;
    if (isSeparator(lines, index)) tags = undefined;
    const opening = tags ? null : NOTES_OPENING.exec(line.text);
    if (opening) [tags, depth] = [new RegExp(`<(/?)${opening[1]}\\b[^<>]*>`, 'gi'), 1];
    if (!tags) return line;
    const before = opening ? ['', '::: notes'] : [];
    const text = line.text.slice(opening?.[0].length);
    for (const tag of text.matchAll(tags)) {
      depth += tag[1] ? -1 : 1;
      if (depth > 0) continue;
      tags = undefined;
      return inPlaceOf(line, ...before, text.slice(0, tag.index), '', ':::', text.slice(tag.index + tag[0].length));
    }
    return inPlaceOf(line, ...before, text);
  });
}

import { isBlank, isSeparator } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';

const NUMBERED = /^( {0,3})\d{1,9}[.)] +(?=\S)/;
const QUOTED_ITEM = /^> ?(?:[-+*]|\d{1,9}[.)]) /;
const INDENTED_ITEM = /^(?: {2,}|\t+)(?:[-+*]|\d{1,9}[.)]) /;
const SUBLIST = /^( +)(?:[-+*]|1[.)]) /;

/** Word processors leave no-break spaces in indents and after markers, where Markdown needs real ones. */
function repairSpaces(text: string): string {
  if (!text.includes('\u00A0')) return text;
  const isMarkerLine = /^(-{3,}|\*{3,}|:{3,})[^*]*$/.test(text) || !text.trim();
  const structural = isMarkerLine ? text : (/^\s*(?:#{1,6}|[-+*>]|\d{1,9}[.)])\s+/.exec(text)?.[0] ?? '');
  return structural.replaceAll('\u00A0', ' ') + text.slice(structural.length);
}

/** `##Title` is a heading. `#Title` is one only where it opens a slide, since elsewhere it is more often a hashtag. */
function repairHeading(text: string, opensSlide: boolean): string {
  if (!text.startsWith('#')) return text;
  return text.replace(opensSlide ? /^(#{1,6})(?=[^\s#\d!])|^(#{2,6})(?=\d)/ : /^(#{2,6})(?=[^\s#])/, '$& ');
}

/** Slidify nested a list under a numbered item at any indent. CommonMark wants the item's full width. */
function repairSublists(lines: Line[]): Line[] {
  let item: { indent: number; width: number } | undefined;
  let shift = 0;
  return lines.map((line) => {
    if (isBlank(line)) return line;
    const indent = line.text.length - line.text.trimStart().length;
    const isUnder = item !== undefined && indent > item.indent;
    if (item && isUnder && indent < item.width && !line.isCode && SUBLIST.test(line.text)) shift = item.width - indent;
    if (isUnder && shift) return { ...line, text: ' '.repeat(shift) + line.text };
    if (item && indent >= item.width) return line;
    const numbered = line.isCode ? null : NUMBERED.exec(line.text);
    item = numbered ? { indent, width: numbered[0].length } : undefined;
    shift = 0;
    return line;
  });
}

/** Under `> - item`, Slidify took a sublist with no `>` of its own. */
function repairQuotedSublists(lines: Line[]): Line[] {
  let inQuotedList = false;
  return lines.map((line) => {
    if (inQuotedList && !line.isCode && INDENTED_ITEM.test(line.text))
      return { ...line, text: `> ${line.text.replaceAll('\t', '    ')}` };
    if (isBlank(line) || line.isCode) inQuotedList = false;
    else inQuotedList ||= QUOTED_ITEM.test(line.text);
    return line;
  });
}

/** Mends the slips that Slidify's Markdown engine forgave. */
export function repairLooseMarkdown(lines: Line[]): Line[] {
  let opensSlide = false;
  const mended = lines.map((line, index) => {
    const text = line.isCode ? line.text : repairHeading(repairSpaces(line.text), opensSlide);
    if (!isBlank(line)) opensSlide = index > 0 && isSeparator(lines, index);
    return text === line.text ? line : { ...line, text };
  });
  return repairSublists(repairQuotedSublists(mended));
}

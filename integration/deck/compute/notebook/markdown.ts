// Jupyter reads each Markdown cell alone. Here they are joined, so what one leaves open must not take in the next,
// which may be a speaker's note.
import { Report } from '../../../base/diagnostics.ts';
import { unfold } from '../../../base/placeholders.ts';
import { replaceFencedBlocks } from '../../source/fenced-blocks.ts';
import { bodyAt, isBlank, isSeparator, toLines } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { scanLines } from '../../source/scanner/blocks.ts';
import { maskInline } from '../../source/scanner/inline.ts';
import { fenceOpenedBy, MATH_ENVIRONMENT } from '../../source/scanner/syntax.ts';

/** `line` counts from 0 in the cell. */
type Warn = (line: number, message: string, hint: string) => void;

/** What opens a formula or a comment of several lines. */
const OPENER = new RegExp(String.raw`\$\$|${MATH_ENVIRONMENT}|<!--(?!-?>)`, 'g');
/** Any environment at the start of a line, such as `\begin{bmatrix}`. MathJax needs no dollars around it. */
const ENVIRONMENT = /^\s*\\begin\{([a-zA-Z]{1,20}\*?)\}/;
const DISPLAY_ENVIRONMENT = new RegExp(MATH_ENVIRONMENT);
/** `<?php` or `<![CDATA[` with no end on its line, which Markdown would look for in later cells. */
const OPEN_DECLARATION = /^( {0,3})<(?=\?(?!.*\?>)|!\[(?!.*\]\]>)|![a-z](?!.*>))/i;
/** The tags that authors leave open, knowing that the cell's end closes them. */
const TAG = /<(\/?)(div|center|font|span|b|i|u|em|strong|small|big|table|ul|ol|h[1-6])(?:\s[^<>]{0,500})?>/gi;

function closeFences(lines: Line[]): Line[] {
  return replaceFencedBlocks(lines, ({ opening, prefix, marker, body, lines: all }) => {
    const isOpen = all.length === body.length + 1 && all.at(-1) === lines.at(-1) && !prefix.trim();
    return isOpen && fenceOpenedBy(opening.text) ? [...all, { ...opening, text: prefix + marker }] : all;
  });
}

/** The scanner has folded each closed formula and comment onto one line, so an opener that is left has no end. */
function escapeOpeners({ text, place }: Line, warn: Warn): string {
  const masked = maskInline(text);
  const lastCommentEnd = text.lastIndexOf('-->');
  return text.replace(OPENER, (opener: string, _name: unknown, offset: number) => {
    const isOpen =
      masked.startsWith(opener, offset) && offset > lastCommentEnd && !/<\/(script|style|pre)>/i.test(text);
    if (!isOpen) return opener;
    warn(place.line, `This ${opener} is not closed in its cell, so it is shown as text.`, 'Close it.');
    return `&#${opener.charCodeAt(0)};${opener.slice(1)}`;
  });
}

function wrapEnvironments(lines: Line[]): void {
  const hasDollar = (index: number): boolean => Boolean(lines[index]?.text.includes('$'));
  let open: { line: Line; index: number; name: string } | undefined;
  for (const [index, line] of lines.entries()) {
    const name = open ? undefined : ENVIRONMENT.exec(maskInline(line.text))?.[1];
    if (name && !DISPLAY_ENVIRONMENT.test(`\\begin{${name}}`)) open = { line, index, name };
    if (line.isCode || hasDollar(index)) open = undefined;
    if (!open || !line.text.trimEnd().endsWith(`\\end{${open.name}}`)) continue;
    // With dollars on both sides, it is in a formula already.
    if (!hasDollar(open.index - 1) || !hasDollar(index + 1)) {
      open.line.text = open.line.text.replace('\\begin', () => '$$\\begin');
      line.text += '$$';
    }
    open = undefined;
  }
}

function missingEndTags(lines: Line[]): string {
  const open: string[] = [];
  for (const { text } of lines.filter((line) => !line.isCode && line.text.includes('<'))) {
    for (const [, closes, written = ''] of maskInline(text).matchAll(TAG)) {
      const name = written.toLowerCase();
      if (!closes && open.length < 20) open.push(name);
      if (closes && open.includes(name)) open.splice(open.lastIndexOf(name), 1);
    }
  }
  return open.reduce((tags, name) => `</${name}>${tags}`, '');
}

/** A cell's Markdown, line for line, with all closed that it opens. Unless it `keepsSeparators`, `---` is a rule. */
export function containedMarkdown(source: string, warn: Warn, keepsSeparators = false): string {
  const report = new Report();
  const lines = closeFences(scanLines(toLines(bodyAt('', 0, source)), report));
  // Jupyter ends an open code block with its cell, and says nothing.
  for (const { line = 0, message, hint } of report.diagnostics)
    if (!message.includes('code block')) warn(line, message.replace('its slide', 'its cell'), hint);
  for (const [index, line] of lines.entries()) {
    if (line.isCode || isBlank(line)) continue;
    line.text = escapeOpeners(line, warn).replace(OPEN_DECLARATION, '$1&lt;');
    if (keepsSeparators || !isSeparator(lines, index)) continue;
    line.text = /^[\s-]+$/.test(line.text) ? '___' : `&#${line.text.charCodeAt(0)};${line.text.slice(1)}`;
  }
  wrapEnvironments(lines);
  const endTags = missingEndTags(lines);
  const text = unfold(lines.map((line) => line.text).join('\n'));
  return endTags ? `${text.trimEnd()}${lines.at(-1)?.isCode ? '\n\n' : ''}${endTags}` : text;
}

import { readAttributes } from '../source/properties.ts';
import { separatorText } from '../parse/separators.ts';
import { matchAt } from './tags.ts';

/** A character of the same paragraph. */
const NEAR = String.raw`(?:.|\n(?![ \t]*\n))`;

/** Each ends at the next opener of its kind or at a bound, so that a run of openers with no closer costs little. */
const INLINE = new RegExp(
  [
    String.raw`(\x60+)(?!\x60)${NEAR}{1,2000}?(?<!\x60)\1(?!\x60)|\x60+`,
    String.raw`\$\$[^]+?\$\$`,
    String.raw`\$(?![\s$])(?:(?!\$)${NEAR})+(?<!\s)\$(?!\d)`,
    // Dollars with spaces inside are math where they hold TeX.
    String.raw`\$ (?=[^$\n]*[\\^_])[^$\n]+ \$(?![\d{])`,
    String.raw`\\{1,2}\((?:(?!\\\()${NEAR})+?\\\)`,
    String.raw`\\{1,2}\[(?:(?!(?<!\\)\\\[)${NEAR}){1,5000}?\\\]`,
    String.raw`\\begin\{((?:equation|align|eqnarray|gather|multline)(?:at)?\*?)\}(?:(?!\\begin\{\2\})[^])+?\\end\{\2\}`,
    String.raw`\\[a-zA-Z]+(?:\{[^{}\n]*\})*|\\.`,
    String.raw`\{{2,3}\s*[\p{L}\p{N}_.-]+\s*\}{2,3}`,
  ].join('|'),
  'uy',
);
const BRACES = /\{([^{}\n]{1,1000})\}/y;
const FENCE = /^[\s>]*(?:(?:[-+*]|\d{1,9}[.)]) +)?(`{3,}(?!.*`)|~{3,})/;

function lineEnd(text: string, from: number): number {
  const index = text.indexOf('\n', from);
  return index < 0 ? text.length : index;
}

/** The end of the code, math, escape, `{{variable}}` or `{.attributes}` at `start`, whose braces are not JavaScript. */
export function inlineEnd(text: string, start: number, isHeading: boolean): number | undefined {
  const span = matchAt(INLINE, text, start)?.[0];
  if (span) return start + span.length;
  const [braces, inner = ''] = matchAt(BRACES, text, start) ?? [];
  if (!braces || /=[=>]/.test(inner)) return undefined;
  const end = start + braces.length;
  const mayBeAttributes = /[\])`]/.test(text.charAt(start - 1)) || (isHeading && matchAt(/[ \t#]*$/my, text, end));
  return mayBeAttributes && readAttributes(inner) ? end : undefined;
}

/** The end of the code block, or of the separator, `***` or `:::` line with its properties, that starts a line. */
export function blockEnd(
  text: string,
  start: number,
  followsBlank: boolean,
): { end: number; endsSlide: boolean } | undefined {
  let end = lineEnd(text, start);
  const line = text.slice(start, end);
  const marker = FENCE.exec(line)?.[1];
  if (marker) {
    const closing = matchAt(new RegExp(`^[ \\t>]*${marker}+[ \\t]*$`, 'gm'), text, end);
    return { end: closing ? closing.index + closing[0].length : text.length, endsSlide: false };
  }
  const endsSlide = followsBlank && separatorText(line) !== undefined;
  if (!endsSlide && !/^(?:\*{3,}(?!.*\*\*)|\s*:::)/.test(line)) return undefined;
  const isUnclosed = line.split('{').length > line.split('}').length;
  if (isUnclosed) end += matchAt(/(?:\n.+){1,100}?\}[ \t]*$/my, text, end)?.[0].length ?? 0;
  if (/\bYAML\b/.test(text.slice(start, end)))
    end = matchAt(/\n(?=[ \t]*\n---|\*\*\*)/g, text, end)?.index ?? text.length;
  return { end, endsSlide };
}

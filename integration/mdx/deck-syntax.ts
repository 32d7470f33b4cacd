import { readAttributes } from '../source/properties.ts';
import { separatorText } from '../source/separators.ts';
import { matchAt } from './tags.ts';

/** Up to some length and within one paragraph, so that an opener with no closer costs little. */
const within = (excluded: string, limit: number): string =>
  String.raw`(?:[^${excluded}\n]|\n(?![ \t]*\n)){1,${limit}}?`;

const INLINE = new RegExp(
  [
    String.raw`(\x60+)(?!\x60)${within('', 2000)}(?<!\x60)\1(?!\x60)|\x60+`,
    String.raw`\$\$[^]{1,20000}?\$\$`,
    String.raw`\$(?![\s$])${within('$', 2000)}(?<!\s)\$(?!\d)`,
    // Dollars with spaces inside are math where they hold TeX.
    String.raw`\$ (?=[^$\n]{0,500}[\\^_])[^$\n]{1,500} \$(?![\d{])`,
    String.raw`\\{1,2}\(${within('', 2000)}\\\)|\\{1,2}\[${within('', 5000)}\\\]`,
    String.raw`\\begin\{((?:equation|align|eqnarray|gather|multline)[a-z]*\*?)\}[^]{1,20000}?\\end\{\2\}`,
    String.raw`\\[a-zA-Z]+(?:\{[^{}\n]{0,200}\})*|\\[^\n]`,
    String.raw`\{{2,3}\s*[\p{L}\p{N}_.-]+\s*\}{2,3}`,
  ].join('|'),
  'uy',
);
const BRACES = /\{([^{}\n]{1,1000})\}([ \t#]*$)?/my;
const FENCE = /^[\s>]*(?:(?:[-+*]|\d{1,9}[.)]) +)?(`{3,}(?!.*`)|~{3,})/;

export function lineEnd(text: string, from: number): number {
  const index = text.indexOf('\n', from);
  return index < 0 ? text.length : index;
}

/** The end of the code, math, escape, `{{variable}}` or `{.attributes}` at `start`, whose braces are not JavaScript. */
export function inlineEnd(text: string, start: number, isHeading: boolean): number | undefined {
  const span = matchAt(INLINE, text, start)?.[0];
  if (span) return start + span.length;
  const [, inner, endsLine] = matchAt(BRACES, text, start) ?? [];
  const mayHaveAttributes = /[\])`]/.test(text.charAt(start - 1)) || (isHeading && endsLine !== undefined);
  return inner && mayHaveAttributes && !/=[=>]/.test(inner) && readAttributes(inner)
    ? start + inner.length + 2
    : undefined;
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

// `.r-fit-text` is as large as its line allows. Its width is estimated here, so that it needs no script and also prints.
import type { Token } from 'markdown-it';
import { closingIndex } from '../../source/tokens.ts';
import { hasClass } from './figures.ts';

/** The widths of characters in a bold sans-serif font, in em. The first that matches counts. */
const WIDTHS: [RegExp, number][] = [
  [/[ iljI.,:;'’!|]/, 0.3],
  [/[ftr()-]/, 0.42],
  [/[mwMW@%]/, 0.95],
  [/\p{Lu}/u, 0.74],
  [/[\u2e80-\u{1faff}]/u, 1.1],
];
const USUAL_WIDTH = 0.62;

function linesOf(tokens: Token[]): string[] {
  const textOf = ({ type, content, children }: Token): string => {
    if (type === 'inline') return `${(children ?? []).map(textOf).join('')}\n`;
    if (type === 'hardbreak' || (type === 'html_inline' && /^<br/i.test(content))) return '\n';
    return type === 'softbreak' ? ' ' : ['text', 'code_inline', 'math'].includes(type) ? content : '';
  };
  return tokens.map(textOf).join('').trim().split('\n');
}

function widthOf(line: string): number {
  let width = 0;
  for (const character of line) width += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? USUAL_WIDTH;
  return width;
}

/** The style by which the stylesheet sizes some text. */
export function fitStyle(tokens: Token[]): string {
  const lines = linesOf(tokens);
  const widest = lines.reduce((most, line) => Math.max(most, widthOf(line)), 1);
  return `--text-width:${widest.toFixed(1)};--text-lines:${lines.length};`;
}

export function measureFitText(tokens: Token[]): void {
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.children) measureFitText(token.children);
    if (token.nesting <= 0 || !hasClass(token, 'r-fit-text')) continue;
    const end = closingIndex(tokens, index);
    token.attrJoin('style', fitStyle(tokens.slice(index, end)));
    index = end;
  }
}

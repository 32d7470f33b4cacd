// Lecturers define their TeX macros in a cell that is skipped. The definitions count, and the cell stays unpublished.
import type { Values } from '../../../base/values.ts';

/** `\newcommand{\norm}[1]{` or `\DeclareMathOperator*{\argmax}{`: the command, the name and the count of arguments. */
const DEFINITION = /\\((?:re)?newcommand|def|DeclareMathOperator)(\*?) ?\{?\\([a-zA-Z]{1,40})\}? ?(?:\[(\d)\])? ?\{/g;
const MAX_BODY = 1000;

function bodyAt(text: string, start: number): string | undefined {
  let depth = 1;
  for (const { 0: mark, index } of text.slice(start, start + MAX_BODY).matchAll(/\\.|[{}]/g)) {
    depth += Number(mark === '{') - Number(mark === '}');
    if (depth === 0) return text.slice(start, start + index);
  }
  return undefined;
}

/** In the form of `math: {macros: …}`. */
export function macrosIn(markdown: string): Values {
  const macros: Values = {};
  for (const { 0: opening, 1: command, 2: star, 3: name = '', 4: count, index } of markdown.matchAll(DEFINITION)) {
    const body = bodyAt(markdown, index + opening.length);
    if (body === undefined) continue;
    if (command === 'DeclareMathOperator') macros[name] = `\\operatorname${star}{${body}}`;
    else macros[name] = count ? [body, Number(count)] : body;
  }
  return macros;
}

// Code annotations: `# <1>` at the end of a line of code, which the first item of the list below explains.
import type { Token } from 'markdown-it';
import { asText, isOff, type Values } from '../../../base/values.ts';
import { closingIndex } from '../../source/tokens.ts';
import { optionOf } from './options.ts';

/** `# <1>`, `// <2>` or `<!-- <3> -->` at the end of a line. The groups are the comment's two ends and the number. */
const MARKER = /(#|\/\/|--|%|;|!|'|<!--|\/\*|\(\*) {0,9}<(\d{1,2})>( {0,9}(?:-->|\*\/|\*\)))?[ \t]*$/gm;
/** Unicode has ① to ⑳ in a row, and the list's style has as many. */
const CIRCLED = 20;

const circled = (number: number): string =>
  number >= 1 && number <= CIRCLED ? String.fromCodePoint(0x245f + number) : `(${number})`;

/** A marker stays in its comment, so that copied code still runs. `code-annotations: none` drops markers and lists. */
export function applyAnnotations(tokens: Token[], frontMatter: Values): Token[] {
  const setting = optionOf(frontMatter, 'code-annotations');
  const drops = asText(setting) === 'none';
  if (!drops && setting !== undefined && isOff(setting)) return tokens;
  const kept: Token[] = [];
  let awaitsList = false;
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.type === 'fence' && token.info && token.content.search(MARKER) >= 0) {
      awaitsList = true;
      token.content = token.content.replace(MARKER, (_marker, opening: string, number: string, closing = '') =>
        drops ? '' : `${opening} ${circled(Number(number))}${closing}`,
      );
    } else if (awaitsList && token.type === 'ordered_list_open') {
      awaitsList = false;
      if (drops) {
        index = closingIndex(tokens, index);
        continue;
      }
      token.attrJoin('class', 'code-annotations');
    } else if (token.type === 'heading_open' || token.type === 'bullet_list_open') awaitsList = false;
    kept.push(token);
  }
  return kept;
}

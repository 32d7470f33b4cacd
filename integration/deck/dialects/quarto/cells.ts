// Code and its results: the `::: {.cell}` divs of a deck that Quarto has run, and code that is only shown.
import type { Token } from 'markdown-it';
import { asText } from '../../../base/values.ts';
import { replaceFencedBlocks } from '../../source/fenced-blocks.ts';
import type { Line } from '../../source/model.ts';
import { makeToken, placeOf, propertiesOf } from '../../source/tokens.ts';

/** The doubled braces of a chunk that is an example: ```` ```{{r}} ````. */
const EXAMPLE_CHUNK = /^(\s*`{3,})\s*\{(\{[^{}]+\})\}\s*$/;

/** An example chunk is shown with its fences, and with single braces. */
export function showExampleChunks(lines: Line[]): Line[] {
  if (!lines.some(({ text, isCode }) => isCode && EXAMPLE_CHUNK.test(text))) return lines;
  return replaceFencedBlocks(lines, ({ opening, prefix, marker, lines: block }) => {
    const shown = block.map((line) => ({ ...line, text: line.text.replace(EXAMPLE_CHUNK, '$1$2') }));
    if (!EXAMPLE_CHUNK.test(opening.text)) return shown;
    const fence = { ...opening, text: `${prefix}${marker}\`` };
    return [{ ...fence, text: `${fence.text}markdown` }, ...shown, fence];
  });
}

function paragraph(content: string, source: Token): Token[] {
  return [
    makeToken('paragraph_open', 'p', 1, { block: true }),
    makeToken('inline', '', 0, { content, children: [], place: placeOf(source) }),
    makeToken('paragraph_close', 'p', -1, { block: true }),
  ];
}

/** Writes out what attributes say: a cell's caption, and results that come as a step. */
export function completeCells(tokens: Token[]): Token[] {
  const open: Token[] = [];
  return tokens.flatMap((token) => {
    const around = open.at(-1);
    const values = around ? propertiesOf(around).values : {};
    if (token.type === 'div_open') {
      const { classes } = propertiesOf(token);
      const isOutput = classes.some((name) => name.startsWith('cell-output'));
      if (isOutput && /fragment|slide/.test(asText(values['output-location']))) classes.push('fragment');
      open.push(token);
    }
    if (token.type !== 'div_close' || !around) return token;
    open.pop();
    const caption = asText(values['tbl-cap'] ?? values['lst-cap']);
    return caption && propertiesOf(around).id ? [...paragraph(caption, around), token] : token;
  });
}

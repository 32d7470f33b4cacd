// `::: {layout="[[1, 1], [1]]"}`, `layout-ncol` and `layout-nrow` set what is in a div out in rows of cells.
import type { Token } from 'markdown-it';
import type { Report } from '../../../base/diagnostics.ts';
import { asText, type Values } from '../../../base/values.ts';
import { tryYaml } from '../../../base/yaml/read.ts';
import type { Properties } from '../../source/model.ts';
import { closingIndex, isInvisible, makeToken, placeOf, propertiesOf } from '../../source/tokens.ts';

/** The widths in each row, as shares of it. One below zero is a gap. */
type Rows = number[][];

/** `![A wave](a.png){width=50%}`, or the same as a link. */
const PICTURE_LINE = /^\[?!\[.*[)}]$/;
const MAX_COLUMNS = 100;

function div(classes: string[], values: Values, inside: Token[]): Token[] {
  const open = makeToken('div_open', 'div', 1, { block: true, meta: { properties: { classes, values } } });
  return [open, ...inside, makeToken('div_close', 'div', -1, { block: true })];
}

/** Pictures on neighbouring lines are one paragraph, but each has its own cell. */
function splitPictures(block: Token[]): Token[][] {
  const [open, inline] = block;
  const lines = open?.type === 'paragraph_open' ? (inline?.content.split('\n') ?? []) : [];
  if (!inline || lines.length < 2 || !lines.every((line) => PICTURE_LINE.test(line.trim()))) return [block];
  return lines.map((line) => [
    makeToken('paragraph_open', 'p', 1, { block: true, level: open?.level }),
    makeToken('inline', '', 0, { content: line.trim(), children: [], place: placeOf(inline) }),
    makeToken('paragraph_close', 'p', -1, { block: true }),
  ]);
}

/** Each block is a cell. A heading or a comment joins the block after it. */
function cellsOf(tokens: Token[]): Token[][] {
  const cells: Token[][] = [];
  let waiting: Token[][] = [];
  for (let index = 0, token; (token = tokens[index]); index++) {
    const block = tokens.slice(index, (index = closingIndex(tokens, index)) + 1);
    if (token.type === 'heading_open' || isInvisible(token)) waiting.push(block);
    else {
      for (const part of splitPictures(block)) {
        cells.push([...waiting, part].flat());
        waiting = [];
      }
    }
  }
  return waiting.length ? [...cells, waiting.flat()] : cells;
}

/** A cell of Quarto's own output holds its code, which stays above the results. */
const isCode = ([first]: Token[]): boolean => first?.type === 'fence' && first.info.includes('cell-code');

function readRows({ layout, values }: Properties, cells: number): Rows | undefined {
  if (layout === undefined) {
    const columns = Number(values['layout-ncol']) || Math.ceil(cells / Number(values['layout-nrow'])) || 1;
    return Number.isInteger(columns) && columns > 0 && columns <= MAX_COLUMNS
      ? [Array<number>(columns).fill(1)]
      : undefined;
  }
  const written = tryYaml(layout);
  if (!Array.isArray(written)) return undefined;
  const rows = (written.some(Array.isArray) ? written : [written]).map((row) =>
    [row].flat().map((width) => Number.parseFloat(asText(width))),
  );
  const isSound = (row: number[]): boolean =>
    row.length <= MAX_COLUMNS && row.every(Number.isFinite) && row.some((width) => width > 0);
  return rows.every(isSound) ? rows : undefined;
}

/** The last row is repeated for as long as there are cells. */
function arrange(cells: Token[][], rows: Rows): Token[] {
  const arranged: Token[][] = [];
  for (let next = 0; next < cells.length;) {
    const widths = rows[arranged.length] ?? rows.at(-1) ?? [1];
    const row = widths.flatMap((width) =>
      width > 0 ? div(['quarto-layout-cell'], {}, cells[next++] ?? []) : div([], {}, []),
    );
    const style = `--columns:${widths.map((width) => `minmax(0,${Math.abs(width)}fr)`).join(' ')}`;
    arranged.push(div(['quarto-layout-row'], { style }, row));
  }
  return arranged.flat();
}

function layOut(open: Token, inside: Token[], report: Report): Token[] {
  const properties = propertiesOf(open);
  const blocks = cellsOf(inside);
  const last = blocks.at(-1);
  const hasCaption =
    /^(fig|tbl)-/.test(properties.id ?? '') &&
    last?.[0]?.type === 'paragraph_open' &&
    !PICTURE_LINE.test(last[1]?.content ?? '');
  const caption = hasCaption ? (blocks.pop() ?? []) : [];
  const cells = blocks.filter((block) => !isCode(block));
  const rows = readRows(properties, cells.length);
  const place = placeOf(open);
  delete properties.values['layout-ncol'];
  if (rows) return [...blocks.filter(isCode).flat(), ...arrange(cells, rows), ...caption];
  const hint = 'Write it like layout="[[70, 30], [100]]" or layout-ncol=2.';
  if (place) report.warn(place, 'This layout cannot be read, so its parts stand one below another.', hint);
  return inside;
}

function hasLayout(token: Token): boolean {
  const { layout, values } = propertiesOf(token);
  return token.type === 'div_open' && (layout ?? values['layout-ncol'] ?? values['layout-nrow']) !== undefined;
}

export function applyLayouts(tokens: Token[], report: Report): Token[] {
  if (!tokens.some(hasLayout)) return tokens;
  const pieces: (Token | Token[])[] = [];
  for (let index = 0, token; (token = tokens[index]); index++) {
    pieces.push(token);
    if (!hasLayout(token)) continue;
    const end = closingIndex(tokens, index);
    pieces.push(layOut(token, applyLayouts(tokens.slice(index + 1, end), report), report));
    index = end - 1;
  }
  return pieces.flat();
}

import { isBlank } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { maskInline } from '../../source/scanner/inline.ts';

function isRuleRow({ text, isCode }: Line): boolean {
  return !isCode && /^[\s|:+-]+$/.test(text) && text.includes('|') && text.includes('-');
}

function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/);
}

/** A bar inside a formula, as in $P(A|B)$, does not end the cell. */
function escapeFormulaBars(row: string): string {
  if (!row.includes('$')) return row;
  const masked = maskInline(row);
  return row.replace(/\$[^$]+\$/g, (formula, start: number) => {
    const isFormula = masked[start] === 'x' && !/\s\||\|\s/.test(formula);
    return isFormula ? formula.replace(/\\?\|/g, (bar) => (bar === '|' ? '\\|' : '\\\\|')) : formula;
  });
}

function repairTable(rows: string[]): string[] {
  const [head = '', rule = '', ...body] = rows.map(escapeFormulaBars);
  const rules = cellsOf(rule.replaceAll('+', '|')).filter((cell) => cell.includes('-'));
  // With no outer bars, a row that starts with one has an empty first cell.
  const hasOuterBars = rule.trimStart().startsWith('|');
  const fillFirst = (row: string): string =>
    !hasOuterBars && /^\s*\|/.test(row) && cellsOf(row).length < rules.length ? `| ${row.trimStart()}` : row;
  const indent = /^\s*/.exec(rule)?.[0] ?? '';
  const heads = cellsOf(fillFirst(head));
  const filled = body.map(fillFirst);
  const width = Math.max(heads.length, Math.min(rules.length, cellsOf(filled[0] ?? '').length));
  const row = (cell: (index: number) => string): string =>
    `${indent}|${Array.from({ length: width }, (_, index) => cell(index)).join('|')}|`;
  const alignment = (cell = ''): string => `${/^\s*:/.test(cell) ? ':' : ''}---${/:\s*$/.test(cell) ? ':' : ''}`;
  return [row((index) => ` ${heads[index] ?? ''} `), row((index) => alignment(rules[index])), ...filled];
}

/** For each line, whether it lies under a grid table's top border. There `|   +---+` is no rule row, but a cell that spans. */
function findGrids(lines: Line[]): boolean[] {
  let isInGrid = false;
  return lines.map(({ text }) => (isInGrid = isInGrid ? /^\s*[+|]/.test(text) : /^\s*\+[-=:+]+\+\s*$/.test(text)));
}

/** GFM wants as many rule cells as header cells. Slidify did not, and it allowed an empty first cell. */
export function repairPipeTables(lines: Line[]): Line[] {
  const mended = [...lines];
  const isInGrid = findGrids(lines);
  for (let index = 1, rule; (rule = lines[index]); index++) {
    const head = lines[index - 1] as Line;
    if (!isRuleRow(rule) || head.isCode || !head.text.includes('|') || /^\s*([-+*]|\d+\.|#+|>) /.test(head.text))
      continue;
    const start = index - 1;
    if (isInGrid[start] && rule.text.includes('+')) continue;
    while (!isBlank(lines[index + 1]) && lines[index + 1]?.text.includes('|') && !lines[index + 1]?.isCode) index++;
    const rows = lines.slice(start, index + 1);
    repairTable(rows.map(({ text }) => text)).forEach((text, offset) => {
      mended[start + offset] = { ...(rows[offset] as Line), text };
    });
  }
  return mended;
}

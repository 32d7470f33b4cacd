// `tabular`, with `\hline` or booktabs' rules, `\multicolumn` and `\multirow`.
import type { Output, Read } from './output.ts';
import { sourceOf, type Piece, type Reader } from './reader.ts';

/** The rules and spaces that may start a row: `\hline`, `\cmidrule(lr){2-3}`, or the `[2pt]` of the `\\` above. */
const RULES =
  /^(?:\s|\[[-\d.]+\w\w\]|\\(?:hline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head)\b|\\(?:cline|cmidrule)(?:\([lr]*\))?\{[^{}]*\})*/;
/** `\multicolumn{2}{c}` or `\multirow{2}{*}`. It captures the direction, the count and the next argument. */
const SPAN = /^\s*\\multi(column|row)\{(\d{1,3})\}\{((?:[^{}]|\{[^{}]*\})*)\}/;
const ALIGNMENTS: Record<string, string> = { c: 'center', C: 'center', r: 'right', R: 'right', S: 'right' };

/** Each column's letter in `|l*{2}{c}p{3cm}@{}`. */
function columnsOf(written: string): string[] {
  const repeated = written.replace(/\*\{(\d\d?)\}\{([^{}]*)\}/g, (_, times: string, inner: string) =>
    inner.repeat(Number(times)),
  );
  return repeated.replace(/\{(?:[^{}]|\{[^{}]*\})*\}/g, '').match(/[a-z]/gi) ?? [];
}

function cellsOf(body: Piece[]): Piece[][][] {
  const rows: Piece[][][] = [[[]]];
  let depth = 0;
  for (const piece of body) {
    const { source } = piece;
    depth += Number(source === '\\begin') - Number(source === '\\end');
    if (depth === 0 && (source === '\\\\' || source === '\\tabularnewline')) rows.push([[]]);
    else if (depth === 0 && source === '&') rows.at(-1)?.push([]);
    else rows.at(-1)?.at(-1)?.push(piece);
  }
  return rows;
}

export function readTabular(name: string, reader: Reader, out: Output, read: Read): void {
  reader.optional();
  const first = reader.argument();
  const columns = columnsOf(/^[\d.]*\\|^[\d.]+\w\w$/.test(first) ? reader.argument() : first);
  const rows = cellsOf(reader.body(name)).map((cells) => {
    const [start = '', ...rest] = cells.map(sourceOf);
    const rules = RULES.exec(start)?.[0] ?? '';
    return {
      isRuled: /rule|line\b/.test(rules),
      texts: [start.slice(rules.length), ...rest],
      line: cells[0]?.at(-1)?.line,
    };
  });
  const filled = rows.filter(({ texts }) => texts.length > 1 || texts[0]?.trim());
  // For each column, the row down to which a `\multirow` fills it.
  const filledTo: number[] = [];
  out.open('table.latex-table', reader);
  filled.forEach(({ isRuled, texts, line }, y) => {
    reader.line = line ?? reader.line;
    out.open(isRuled && y > 0 ? 'tr.latex-ruled' : 'tr', reader);
    let x = 0;
    for (const text of texts) {
      const [span = '', direction, count = '1', letters = ''] = SPAN.exec(text) ?? [];
      const column = direction === 'column' ? columnsOf(letters)[0] : columns[x];
      const isCovered = (filledTo[x] ?? 0) > y && !text.trim();
      const cell = isCovered
        ? undefined
        : read(text.slice(span.length).trim(), y === 0 && filled[1]?.isRuled ? 'th' : 'td');
      cell?.attrSet('style', `text-align:${ALIGNMENTS[column ?? ''] ?? 'left'};`);
      if (direction) cell?.attrSet(direction === 'row' ? 'rowspan' : 'colspan', count);
      if (direction === 'row') filledTo[x] = y + Number(count);
      x += direction === 'column' ? Number(count) : 1;
    }
    out.close(reader);
  });
  out.close(reader);
}

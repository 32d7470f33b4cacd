// Tells of the rows and columns that were read and are not drawn.
import { quote } from 'astro-lectern/widget';
import type { Column, Columns } from './columns.ts';

const MOST_LISTED = 8;
const SAMPLE_ROWS = 200;

function listOf(items: string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** For a chart whose `y` was guessed. One that counts rows, because no column of numbers could be read, is surely wrong. */
export function tellOfColumns(columns: Columns, used: (string | undefined)[], isCounting: boolean): void {
  const { table, context } = columns;
  const unused = table.columns.filter((name) => !used.includes(name) && !columns.isConsulted(name));
  if (unused.length === 0) return;
  const numberLike = (name: string): string | undefined => {
    const texts = table.texts(name).slice(0, SAMPLE_ROWS).filter(Boolean);
    const found = texts.filter((text) => /^\W{0,3}\d/.test(text));
    return table.typeOf(name) === 'text' && found.length * 2 >= texts.length ? found[0] : undefined;
  };
  const doubtful = isCounting ? unused.find(numberLike) : undefined;
  if (doubtful) {
    return context.warn(
      `The column ${quote(doubtful)} is not read as numbers, so the bars count rows. It has values such as ${quote(numberLike(doubtful))}.`,
      `Name it as "y" to see which value is at fault, or name "x" to confirm the count.`,
      'data',
    );
  }
  const subject =
    unused.length > 1 ? `The columns ${listOf(unused.map(quote))} are` : `The column ${quote(unused[0])} is`;
  columns.tell(
    `${subject} not drawn.`,
    'Name the columns to draw as "x" and "y". The setting "types" says which are numbers.',
  );
}

/** For rows that have no value in a column that they need. `hasNone` tests a row. */
export function tellOfRows(columns: Columns, name: string, length: number, hasNone: (row: number) => boolean): void {
  const rows: number[] = [];
  for (let row = 0; row < length; row++) if (hasNone(row)) rows.push(row);
  if (rows.length === 0) return;
  const lines = [...new Set(rows.map((row) => columns.table.lineOf(row) ?? row + 1))];
  const noun = (columns.table.lineOf(0) ? 'line' : 'row') + (lines.length > 1 ? 's' : '');
  columns.tell(
    `${rows.length > 1 ? `${rows.length} rows have` : 'One row has'} no value for ${quote(name)} and ${rows.length > 1 ? 'are' : 'is'} not drawn: ${noun} ${listOf(lines.map(String))} of the data.`,
    'Fill in the values, or leave the rows out with "skip" or "filter". To keep labels such as None, make the column text with "types".',
  );
}

export function tellOfUnlabelled(columns: Columns, name: string, { levels }: Column): void {
  const count = levels.includes(columns.words.noLabel) ? columns.table.texts(name).filter((text) => !text).length : 0;
  if (count === 0) return;
  const subject =
    count > 1
      ? `${count} rows have no ${quote(name)}, and are drawn together`
      : `One row has no ${quote(name)}, and is drawn`;
  columns.tell(
    `${subject} as ${quote(columns.words.noLabel)}.`,
    'Fill in the labels, or leave the rows out with "skip" or "filter".',
  );
}

export function tellOfEmptySeries(columns: Columns, names: string[]): void {
  if (names.length > 0)
    columns.tell(
      `There are no values to draw for ${listOf(names.map(quote))}.`,
      'Choose the others with "filter" or "y".',
    );
}

import { asList, asText, findColumn, noSuchColumn, quote, type Table } from 'astro-lectern/widget';
import type { Unit } from './format.ts';
import type { ParamReader } from './reader.ts';
import { unitOf } from './units.ts';

/** What a table calls a first column with no name. R and pandas write their row names there. */
const ROW_NAMES = 'row';
const MOST_CATEGORIES = 200;
/** Past this and its inverse, the arithmetic of scales and ticks overflows. */
const LARGEST = 1e300;

const collator = new Intl.Collator('en', { numeric: true });

export interface Column {
  name: string;
  type: 'number' | 'date' | 'text';
  unit: Unit;
  /** For text, each row's index in `levels`. */
  values: Float64Array;
  levels: string[];
}

const numberColumn = (name: string, values: Float64Array): Column => ({
  name,
  type: 'number',
  unit: 'number',
  values,
  levels: [],
});

/** The x of a lone column of values. */
export function rowNumbers(count: number): Column {
  return numberColumn(
    '',
    new Float64Array(count).map((_, row) => row + 1),
  );
}

/** The columns that a chart's parameters name. */
export class Columns {
  readonly table: Table;
  readonly #params: ParamReader;

  constructor(params: ParamReader) {
    this.#params = params;
    this.table = params.context.table(params.value('data'));
    if (this.table.columns.length === 0) this.failForEmptiness();
  }

  failForEmptiness(): never {
    const hint = 'It needs a row of column names, then a row for each point.';
    return this.#params.context.fail('The data has no values to draw.', hint, 'data');
  }

  /** The columns that a parameter names: one, a list, or names with commas between. */
  named(param: string, value: unknown): string[] {
    const { columns } = this.table;
    const text = asText(value);
    const wanted = text && !findColumn(columns, text) ? text.split(',').map((name) => name.trim()) : asList(value);
    return wanted.map(
      (name) => findColumn(columns, name) ?? this.#params.context.fail(...noSuchColumn(columns, name), param),
    );
  }

  one(param: string, value: unknown): string | undefined {
    const [name, second] = this.named(param, value);
    if (second) this.#params.context.fail(`A chart has one column for ${param}.`, 'Name only one.', param);
    return name;
  }

  /** The columns that no parameter names, without row numbers. */
  unused(used: (string | undefined)[]): string[] {
    const isRowNumbers = (name: string): boolean =>
      name === ROW_NAMES && this.table.columns.length > 2 && this.table.texts(name).every((text) => /^\d+$/.test(text));
    return this.table.columns.filter((name) => !used.includes(name) && !isRowNumbers(name));
  }

  numbers(name: string): Float64Array {
    const values = this.table.numbers(name);
    if (values.some((value) => Math.abs(value) > LARGEST)) {
      const message = `The column ${quote(name)} has a number over the limit of ${LARGEST}.`;
      this.#params.context.fail(message, 'If it stands for a missing value, write NA.', 'data');
    }
    return values.map((value) => (Math.abs(value) < 1 / LARGEST ? 0 : value));
  }

  /** A column for an axis, as the type that it seems to be. */
  axis(name: string): Column {
    const format = this.#params.text('dateFormat');
    const type = this.table.typeOf(name);
    if (format === 'none' ? false : format || type === 'date') {
      const values = this.table.dates(name, format);
      return { name, type: 'date', unit: unitOf(values), values, levels: [] };
    }
    const isNumbers =
      type === 'number' || (type === 'date' && this.table.texts(name).every((text) => !Number.isNaN(Number(text))));
    return isNumbers ? numberColumn(name, this.numbers(name)) : this.levels(name, 'x', MOST_CATEGORIES);
  }

  /** A column as categories: numbers in their order, and text in the order of the data. */
  levels(name: string, param: string, most: number): Column {
    const texts = this.table.texts(name);
    const levels = [...new Set(texts)];
    if (levels.length > most) {
      this.#params.context.fail(
        `The column ${quote(name)} has ${levels.length} different values, such as ${quote(levels[0])}, over the limit of ${most} for ${param}.`,
        param === 'x' ? 'If they are dates, give a dateFormat such as "%d/%m/%Y".' : 'Choose a column of categories.',
        param,
      );
    }
    if (this.table.typeOf(name) === 'number')
      levels.sort((a, b) => Number(a) - Number(b) || collator.compare(a, b) || (a < b ? -1 : 1));
    const indexes = new Map(levels.map((level, index) => [level, index]));
    const values = new Float64Array(texts.length);
    texts.forEach((text, row) => (values[row] = indexes.get(text) ?? 0));
    return { name, type: 'text', unit: 'number', values, levels: levels.map((level) => level || 'NA') };
  }
}

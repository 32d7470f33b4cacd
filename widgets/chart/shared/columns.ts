import { asList, asText, findColumn, noSuchColumn, quote, type Table, type WidgetContext } from 'astro-lectern/widget';
import type { Unit } from './format.ts';
import type { ParamReader } from './reader.ts';
import { openSource, type Source } from './source.ts';
import { unitOf } from './units.ts';
import type { ChartWords } from './words.ts';

/** What a table calls a first column with no name. R and pandas write their row names there. */
const ROW_NAMES = 'row';
/** Enough for every country and region in a download from the World Bank or Our World in Data. */
export const MOST_CATEGORIES = 400;
/** Up to this many numbers or dates are shown as bars' categories, each with its label. */
export const FEW_CATEGORIES = 31;
/** Whole numbers that fill less of their range than this are codes, and no places on an axis. */
const SPARSE = 1 / 20;
/** An unnamed first column with only higher numbers has years, and no row numbers. */
const FIRST_YEAR = 1500;
/** A date in full, which is written in the deck's language: 2020-04-03, with or without a time. */
const FULL_DATE = /^\d{4}-\d\d-\d\d|\d:\d\d|^[-\d.e+]{5,}(?<!-\d\d?)$/;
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
  /** Set for categories that can be guessed from their neighbours, such as years. */
  isOrdered?: boolean;
  /** Set where `values` are logarithms. */
  isLog?: boolean;
  /** The author's number format. */
  pattern?: string;
}

const numberColumn = (name: string, values: Float64Array): Column => ({
  name,
  type: 'number',
  unit: 'number',
  values,
  levels: [],
});

const plainNumber = (text: string): number => Number(text.replace(',', '.'));

/** Categories in the order of another value that each of their rows has. */
export function inOrderOf(keys: Float64Array, column: Column): Column {
  const keyOf: number[] = [];
  column.values.forEach((level, row) => (keyOf[level] = keys[row] ?? 0));
  const order = [...column.levels.keys()].sort((a, b) => (keyOf[a] ?? 0) - (keyOf[b] ?? 0));
  const places = new Map(order.map((level, place) => [level, place]));
  return {
    ...column,
    isOrdered: true,
    levels: order.map((level) => column.levels[level] ?? ''),
    values: column.values.map((level) => places.get(level) ?? 0),
  };
}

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
  readonly long: Source['long'];
  readonly context: WidgetContext;
  readonly words: ChartWords;
  /** The columns of the year, the month and perhaps the day, where together they give x. */
  calendar: string[] = [];
  readonly #params: ParamReader;

  /** `kind` is the type of chart. */
  constructor(params: ParamReader, kind: string) {
    this.#params = params;
    this.context = params.context;
    this.words = params.words;
    ({ table: this.table, long: this.long } = openSource(params, kind));
    if (this.table.columns.length === 0) this.failForEmptiness();
  }

  tell(message: string, hint: string): void {
    this.context.notice(message, hint, 'data');
  }

  /** A column's name for the audience. The two that a wide table gains are our own words. */
  titleOf(name: string): string {
    if (name === this.long?.x) return name === 'Year' ? this.words.year : this.words.period;
    if (name !== this.long?.y) return name;
    // The World Bank says in each row what is measured.
    const [measure] = this.table.columns.filter(
      (column) => /^(?:indicator|series) name$/i.test(column) && !this.varies(column),
    );
    return (measure && this.table.texts(measure)[0]) || this.words.value;
  }

  varies(name: string): boolean {
    return this.table.texts(name).some((text, _, all) => text !== all[0]);
  }

  repeats(name: string): boolean {
    const texts = this.table.texts(name);
    return new Set(texts).size < texts.length;
  }

  /** Whether a column of text was meant as values, as with `12 kg` and `30 kg` beside a column of names. */
  holdsAmounts(name: string, hasNumbers: boolean): boolean {
    const others = this.unused([name]);
    if (hasNumbers || others.length !== 1 || this.repeats(name) || this.repeats(others[0] ?? '')) return false;
    return this.table.texts(name).some((text) => /^\W?\d/.test(text));
  }

  /** Whether the filter names a column, or x takes its months or days from it. */
  isConsulted(name: string): boolean {
    const filtered = Object.keys(this.#params.value('filter') ?? {}).flatMap((key) => [key, `${key} Name`]);
    return this.calendar.includes(name) || filtered.some((key) => findColumn(this.table.columns, key) === name);
  }

  failForNoNumbers(): never {
    const { columns } = this.table;
    const listed = columns.slice(0, 8).map(quote).join(', ');
    const hint = `Name one as "y" to see which value is at fault. Its columns are ${listed}. If those are wrong, set "header" or "delimiter".`;
    return this.context.fail('The data has no column of numbers to draw.', hint, 'data');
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

  /** The columns that no parameter names, without the row numbers that R and pandas write. */
  unused(used: (string | undefined)[]): string[] {
    const isRowNumbers = (name: string): boolean => {
      if (name !== ROW_NAMES || this.table.columns.length <= 2) return false;
      const texts = this.table.texts(name);
      return texts.every((text) => /^\d+$/.test(text)) && texts.some((text) => Number(text) < FIRST_YEAR);
    };
    return this.table.columns.filter((name) => !used.includes(name) && !isRowNumbers(name));
  }

  numbers(name: string): Float64Array {
    const values = this.table.numbers(name);
    for (let row = 0; row < values.length; row++) {
      const size = Math.abs(values[row] ?? 0);
      if (size < 1 / LARGEST) values[row] = 0;
      if (size > LARGEST) {
        const message = `The column ${quote(name)} has a number over the limit of ${LARGEST}.`;
        this.context.fail(message, 'If it stands for a missing value, write NA.', 'data');
      }
    }
    return values;
  }

  /** A column for an axis, as the type that it seems to be. */
  axis(name: string): Column {
    if (name === this.calendar[0]) {
      const [years = new Float64Array(), months, days] = this.calendar.map((part) => this.numbers(part));
      const values = years.map((year, row) => Date.UTC(year, (months?.[row] ?? 1) - 1, days?.[row] ?? 1));
      return { name, type: 'date', unit: unitOf(values), values, levels: [] };
    }
    const format = this.#params.text('dateFormat');
    const type = this.table.typeOf(name);
    if (format === 'none' ? false : format || type === 'date') {
      const values = this.table.dates(name, format);
      return { name, type: 'date', unit: unitOf(values), values, levels: [] };
    }
    const isNumbers =
      type === 'number' || (type === 'date' && this.table.texts(name).every((text) => !Number.isNaN(Number(text))));
    return isNumbers ? numberColumn(name, this.numbers(name)) : this.levels([name], 'x', MOST_CATEGORIES);
  }

  /** The x of bars or boxes. Its labels stay as they were written, unless it is a long run of numbers or dates. */
  categories(name: string, canBeAxis: boolean): Column {
    const type = this.table.typeOf(name);
    const texts = this.table.texts(name);
    const labels = [...new Set(texts)];
    const format = this.#params.text('dateFormat');
    const isFew = labels.length <= (canBeAxis ? FEW_CATEGORIES : MOST_CATEGORIES);
    if (format ? format !== 'none' : type === 'date') {
      const isWritten = !format && !labels.some((label) => FULL_DATE.test(label));
      const times = this.axis(name);
      return isFew && isWritten && !times.values.some(Number.isNaN)
        ? inOrderOf(times.values, this.levels([name], 'x', MOST_CATEGORIES))
        : times;
    }
    if (type === 'text' || labels.length > MOST_CATEGORIES)
      return canBeAxis ? this.axis(name) : this.levels([name], 'x', MOST_CATEGORIES);
    const numbers = labels.map(Number).sort((a, b) => a - b);
    const steps = numbers.slice(1).map((number, at) => number - (numbers[at] ?? 0));
    const isWhole = labels.every((label) => /^\d+$/.test(label));
    const isSparse =
      isWhole && labels.length * Math.min(...steps) < ((numbers.at(-1) ?? 0) - (numbers[0] ?? 0)) * SPARSE;
    const hasWords = labels.some((label) => /[a-z+<>]/i.test(label) && Number.isNaN(Number(label)) && label !== 'NA');
    if (canBeAxis && !hasWords && (this.#wantsAxis() || !(isFew || isSparse))) return this.axis(name);
    return {
      ...this.levels([name], 'x', MOST_CATEGORIES),
      isOrdered: !isSparse && !numbers.some(Number.isNaN),
    };
  }

  #wantsAxis(): boolean {
    return this.#params.value('xLimits') !== undefined || this.#params.value('xFormat') !== undefined;
  }

  /** Some columns as one of categories: numbers in their order, and text in the order of the data. */
  levels(names: string[], param: string, most: number): Column {
    const name = names.join(' · ');
    const texts = names
      .map((column) => this.table.texts(column))
      .reduce((joined, more) => joined.map((text, row) => `${text} · ${more[row]}`));
    const levels = [...new Set(texts)];
    if (levels.length > most) {
      this.#params.context.fail(
        `The column ${quote(name)} has ${levels.length} different values, such as ${quote(levels[0])}, over the limit of ${most} for ${param}.`,
        param === 'x'
          ? 'If they are dates, give a dateFormat such as "%d/%m/%Y". Or choose some with "filter".'
          : 'Choose a column of categories, or some of these with "filter".',
        param,
      );
    }
    // Among numbers, a label such as None or 3+ has only the place that the data gives it.
    const isNumbers = names.length === 1 && this.table.typeOf(name) === 'number';
    if (isNumbers && levels.every((level) => level === 'NA' || !Number.isNaN(plainNumber(level)))) {
      const rank = (level: string): number => (level && level !== 'NA' ? plainNumber(level) : Infinity);
      levels.sort((a, b) => rank(a) - rank(b) || collator.compare(a, b));
    }
    const indexes = new Map(levels.map((level, index) => [level, index]));
    const values = new Float64Array(texts.length);
    texts.forEach((text, row) => (values[row] = indexes.get(text) ?? 0));
    return { name, type: 'text', unit: 'number', values, levels: levels.map((level) => level || this.words.noLabel) };
  }
}

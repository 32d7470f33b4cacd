// From a chart's parameters to its table: the reader's settings, wide tables, and the filter.
import { asList, findColumn, quote, type RowFilter, type Table, type TableSettings } from 'astro-lectern/widget';
import type { ParamReader } from './reader.ts';

const SETTINGS = ['header', 'skip', 'missing', 'types', 'timeZone', 'decimal', 'delimiter', 'sheet'] as const;
/** Rows with these names run along x, with a line for each year. */
const PART_OF_YEAR =
  /^(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:t?ember|r?uary|ch|il|e|y|ust|ober|t)?|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|q[1-4]|week ?\d+|spring|summer|autumn|fall|winter)\.?$/i;
const TIME_OF_YEAR = /^(?:month|monat|mois|mes|mese|quarter|week|weekday|day|season|term)$/i;
/** Bars for up to this many periods stand side by side in each row's category. */
const MOST_PERIODS_AS_GROUPS = 12;

export interface Source {
  table: Table;
  /** Set for a table whose periods were its columns. */
  long?: { x: string; y: string };
}

/** Whether the periods that head a table's columns should run along x. */
function wantsLong(table: Table, long: Table, params: ParamReader, kind: string): boolean {
  const named = [params.value('x'), params.value('y')]
    .flatMap(asList)
    .flatMap((name) => (findColumn(table.columns, name) ? name : name.split(',')));
  const filtered = Object.keys(params.value('filter') ?? {});
  const isOnlyIn = (one: Table, other: Table) => (name: string) =>
    Boolean(findColumn(one.columns, name.trim())) && !findColumn(other.columns, name.trim());
  if ([...named, ...filtered].some(isOnlyIn(long, table))) return true;
  if (named.length > 0) return false;
  const [first = ''] = table.columns;
  const isAxis =
    table.typeOf(first) !== 'text' ||
    TIME_OF_YEAR.test(first) ||
    table.texts(first).every((text) => PART_OF_YEAR.test(text));
  if (isAxis && long.columns.includes(first) && long.columns.length === 3) return false;
  const periods = table.columns.length - long.columns.length + 2;
  return kind === 'line' || kind === 'area' || (kind === 'bar' && periods > MOST_PERIODS_AS_GROUPS);
}

export function openSource(params: ParamReader, kind: string): Source {
  const { context } = params;
  const settings = Object.fromEntries(SETTINGS.map((name) => [name, params.value(name)])) as TableSettings;
  const written = context.table(params.value('data'), { ...settings, timeZone: settings.timeZone ?? 'as written' });
  const said = params.flag('wide');
  const candidate = said === false ? undefined : written.long();
  if (said && !candidate) params.refuse('wide', 'A wide table has two or more columns named by years or dates.');
  const long = candidate && (said ?? wantsLong(written, candidate, params, kind)) ? candidate : undefined;
  const [x = '', y = ''] = long?.columns.slice(-2) ?? [];
  if (long && !said && params.value('x') === undefined) {
    context.notice(
      `The data has a column for each period, so the periods are taken as a column ${quote(x)} and their cells as ${quote(y)}.`,
      'Add wide: true to confirm, or wide: false to draw each column as it is.',
      'data',
    );
  }
  const filter = params.value('filter') as RowFilter | undefined;
  const table = long ?? written;
  return { table: filter === undefined ? table : table.where(filter), long: long && { x, y } };
}

import { fail, linesBelow, type Place, type Report } from '../../../base/diagnostics.ts';
import { LIMITS } from '../../../base/limits.ts';
import type { Project } from '../../../base/project.ts';
import type { Values } from '../../../base/values.ts';
import { quote, type Cells } from './cells.ts';
import { typedTable } from './columns.ts';
import { readDelimited } from './csv.ts';
import type { RowFilter } from './filter.ts';
import { isColumns, parseJson, readRecords } from './json.ts';
import { withoutMissing } from './missing.ts';
import { findColumn, noSuchColumn } from './names.ts';
import { checkSettings, type Reading, type TableSettings } from './settings.ts';
import { unpacked } from './wide.ts';
import { readWorkbook } from './workbook.ts';

/** A widget's data. A wrong name or a bad value fails the build, with its place. This type is public. */
export interface Table {
  columns: string[];
  /** A number is a number, a missing value is null, and the rest is as it was written. */
  rows(): Values[];
  typeOf(column: string): 'number' | 'date' | 'text';
  /** NaN stands for a missing value. */
  numbers(column: string): Float64Array;
  /** Milliseconds since 1970 in UTC, or on the clock of the setting `timeZone`. NaN stands for a missing value. */
  dates(column: string, format?: string): Float64Array;
  texts(column: string): string[];
  /** The line of a row in the data's text or sheet. Rows are counted from 0, and lines from 1. */
  lineOf(row: number): number | undefined;
  /** Some of the rows. */
  where(filter: RowFilter): Table;
  /** For a table with a column for each period: its other columns, then `Year` or `Period`, then `Value`. */
  long(): Table | undefined;
  /** Rows for CSV and for columns. Other data, such as a tree, stays as it was given. */
  toJSON(): unknown;
}

interface DataSource {
  project: Project;
  report: Report;
  /** Where a path is looked for. */
  folders: string[];
  place: Place;
  /** Where a setting is written. */
  placeOf?: (setting: string) => Place;
}

const MOST_CELLS = 100_000_000;
const FORMS = 'Give the path of a CSV, TSV, JSON or .xlsx file, a list of rows, or a list for each column.';

function findFile(data: string, { project, folders, place }: DataSource): string {
  if (/^https?:\/\//i.test(data)) {
    fail(place, `The data ${quote(data)} is on another host.`, 'Save the file in the project, and give its path.');
  }
  const searched = folders.map((folder) => project.display(folder)).join(', ');
  const file =
    project.find(data, folders, place) ??
    fail(place, `There is no data file ${quote(data)}.`, `Correct the path. It was looked for in ${searched}.`);
  if (/\.(?:xls|xlsb|ods|numbers|zip|gz|parquet|rds|rdata|sav|dta)$/i.test(file)) {
    fail(place, `The data ${quote(data)} is in a form that cannot be read.`, 'Unpack it, or save it as CSV or .xlsx.');
  }
  return file;
}

function read(data: unknown, source: DataSource, reading: Reading): { cells: Cells | undefined; given?: unknown } {
  const { project, report, place } = source;
  if (typeof data !== 'string') return { cells: readRecords(data, place, reading), given: data };
  const file = data.trim().includes('\n') ? undefined : findFile(data, source);
  if (file && /\.xls[xm]$/i.test(file)) {
    return { cells: readWorkbook(project.read(file, place, LIMITS.dataBytes), file, reading) };
  }
  const text = file ? project.readText(file, report, LIMITS.dataBytes) : data.replaceAll('\r\n', '\n');
  const start = file ? { file, line: 1 } : linesBelow(place, 1);
  const isJson = /\.(?:nd|geo|topo)?jsonl?$/i.test(start.file) || /^\s*(?:\[\s*[[{]|\{\s*")/.test(text);
  if (!isJson) return { cells: readDelimited(text, start, reading) };
  const given = parseJson(text, start);
  return { cells: readRecords(given, start, reading, text), given };
}

function tableOf(written: Cells, reading: Reading): Table {
  const cells = reading.hasSettings ? unpacked(written) : written;
  const table = typedTable(reading.missing ? withoutMissing(cells, reading.missing) : cells, reading);
  for (const name of reading.types.keys()) {
    if (findColumn(table.columns, name) || findColumn(table.long()?.columns ?? [], name)) continue;
    reading.report.warn(reading.placeOf('types'), ...noSuchColumn(table.columns, name));
  }
  return table;
}

/** A widget's `data`: rows, columns, the text of a CSV file, or the path of a file. */
export function loadTable(data: unknown, source: DataSource, settings?: TableSettings): Table {
  const { place, report, placeOf = () => place } = source;
  if (data === undefined || data === null || data === '') fail(place, 'There is no data.', `Add "data". ${FORMS}`);
  const reading = checkSettings(settings, placeOf, report);
  const { cells, given } = read(data, source, reading);
  if (cells) {
    // Short rows can make a small file stand for a vast table.
    if (cells.names.length * cells.length > MOST_CELLS) {
      fail(
        place,
        `This data has more cells than the limit of ${MOST_CELLS.toLocaleString('en')}.`,
        'Keep only the columns that are needed.',
      );
    }
    const table = tableOf(cells, reading);
    return { ...table, toJSON: () => (given === undefined || isColumns(given) ? table.rows() : given) };
  }
  const refuse = (): never => fail(place, 'This data is not a table.', FORMS);
  return {
    get columns() {
      return refuse();
    },
    rows: refuse,
    typeOf: refuse,
    numbers: refuse,
    dates: refuse,
    texts: refuse,
    lineOf: refuse,
    where: refuse,
    long: refuse,
    toJSON: () => given,
  };
}

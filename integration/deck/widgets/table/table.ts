import { fail, type Place, type Report } from '../../../base/diagnostics.ts';
import { LIMITS } from '../../../base/limits.ts';
import type { Project } from '../../../base/project.ts';
import type { Values } from '../../../base/values.ts';
import { quote, type Cells } from './cells.ts';
import { typedTable } from './columns.ts';
import { readDelimited } from './csv.ts';
import { isColumns, parseJson, readRecords } from './json.ts';

/** A widget's data. A wrong name or a bad value fails the build, with its place. This type is public. */
export interface Table {
  columns: string[];
  /** A number is a number, a missing value is null, and the rest is as it was written. */
  rows(): Values[];
  typeOf(column: string): 'number' | 'date' | 'text';
  /** NaN stands for a missing value. */
  numbers(column: string): Float64Array;
  /** Milliseconds since 1970 in UTC. NaN stands for a missing value. */
  dates(column: string, format?: string): Float64Array;
  texts(column: string): string[];
  /** Rows for CSV and for columns. Other data, such as a tree, stays as it was given. */
  toJSON(): unknown;
}

interface DataSource {
  project: Project;
  report: Report;
  /** Where a path is looked for. */
  folders: string[];
  place: Place;
}

const MOST_CELLS = 100_000_000;
const FORMS = 'Give the path of a CSV, TSV or JSON file, a list of rows, or a list for each column.';

function readText(data: string, { project, report, folders, place }: DataSource): { text: string; start: Place } {
  if (data.trim().includes('\n')) {
    return { text: data.replaceAll('\r\n', '\n'), start: { ...place, line: place.line && place.line + 1 } };
  }
  if (/^https?:\/\//i.test(data)) {
    fail(place, `The data ${quote(data)} is on another host.`, 'Save the file in the project, and give its path.');
  }
  const searched = folders.map((folder) => project.display(folder)).join(', ');
  const file =
    project.find(data, folders, place) ??
    fail(place, `There is no data file ${quote(data)}.`, `Correct the path. It was looked for in ${searched}.`);
  return { text: project.readText(file, report, LIMITS.dataBytes), start: { file, line: 1 } };
}

function read(data: unknown, source: DataSource): { cells: Cells | undefined; given?: unknown } {
  if (typeof data !== 'string') return { cells: readRecords(data, source.place), given: data };
  const { text, start } = readText(data, source);
  const isJson = /\.(?:nd|geo|topo)?jsonl?$/i.test(start.file) || /^\s*(?:\[\s*[[{]|\{\s*")/.test(text);
  if (!isJson) return { cells: readDelimited(text, start, source.report) };
  const given = parseJson(text, start);
  return { cells: readRecords(given, start, text), given };
}

/** A widget's `data`: rows, columns, the text of a CSV file, or the path of a file. */
export function loadTable(data: unknown, source: DataSource): Table {
  const { place, report } = source;
  if (data === undefined || data === null || data === '') fail(place, 'There is no data.', `Add "data". ${FORMS}`);
  const { cells, given } = read(data, source);
  if (cells) {
    // Short rows can make a small file stand for a vast table.
    if (cells.names.length * cells.length > MOST_CELLS) {
      fail(
        place,
        `This data has more cells than the limit of ${MOST_CELLS.toLocaleString('en')}.`,
        'Keep only the columns that are needed.',
      );
    }
    const table = typedTable(cells, place, report);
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
    toJSON: () => given,
  };
}

import { asList, asText, type Values } from '../../../base/values.ts';
import type { WidgetContext } from '../contract.ts';
import { findColumn, noSuchColumn } from '../table/names.ts';
import type { TableSettings } from '../table/settings.ts';
import type { Table } from '../table/table.ts';

export interface Point {
  /** Text, a number, or for a date milliseconds since 1970. */
  x: string | number | null;
  y: number | null;
  /** Its row in the table. */
  row: number;
}

export interface Series {
  name: string;
  points: Point[];
}

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

/** The settings that the reader's messages name. The reader checks them. A time is shown as its own clock had it. */
export function readerSettings({
  header,
  skip,
  missing,
  types,
  timeZone,
  decimal,
  delimiter,
  sheet,
}: Values): TableSettings {
  return {
    header,
    skip,
    missing,
    types,
    timeZone: timeZone ?? 'as written',
    decimal,
    delimiter,
    sheet,
  } as TableSettings;
}

/** What rCharts called a layer: `data`, with the columns that `x`, `y` and `group` name. */
export class Layer {
  readonly #params: Values;
  readonly #table: Table | undefined;
  readonly #context: WidgetContext;

  constructor(params: Values, table: Table | undefined, context: WidgetContext) {
    this.#params = params;
    this.#table = table;
    this.#context = context;
  }

  get table(): Table {
    return this.#table ?? this.#context.table(undefined);
  }

  /** Whether the fence names columns, and is not written in the library's own options. */
  get isGiven(): boolean {
    return this.#params.x !== undefined || this.#params.y !== undefined;
  }

  /** The columns that a parameter names, as the table spells them. There must be one. */
  columns(param: string): [string, ...string[]] {
    const { columns } = this.table;
    const [first, ...others] = asList(this.#params[param]).map(
      (name) => findColumn(columns, name) ?? this.#context.fail(...noSuchColumn(columns, name), param),
    );
    if (first !== undefined) return [first, ...others];
    return this.#context.fail(`This chart has no "${param}".`, `Name a column, as in "${param}: ${columns[0]}".`);
  }

  column(param: string): string {
    return this.columns(param)[0];
  }

  get typeOfX(): ReturnType<Table['typeOf']> {
    return this.table.typeOf(this.column('x'));
  }

  /** Years, say, between which an axis should have no ticks. */
  get hasWholeX(): boolean {
    return this.typeOfX === 'number' && this.xValues(true).every((x) => x === null || Number.isInteger(x));
  }

  /** Each x as it was written, or as a number for a continuous axis. */
  xValues(isContinuous: boolean): Point['x'][] {
    const x = this.column('x');
    if (!isContinuous) return this.table.texts(x);
    return Array.from(this.typeOfX === 'date' ? this.table.dates(x) : this.table.numbers(x), orNull);
  }

  numbers(column: string): (number | null)[] {
    return Array.from(this.table.numbers(column), orNull);
  }

  /** One for each value of `group` and each column of `y`. */
  series(isContinuous: boolean): Series[] {
    const xs = this.xValues(isContinuous);
    const groups = asText(this.#params.group) ? this.table.texts(this.column('group')) : undefined;
    const columns = this.columns('y');
    return columns.flatMap((column) => {
      const points = this.numbers(column).map((y, row) => ({ x: xs[row] ?? null, y, row }));
      if (!groups) return { name: column, points };
      return [...Map.groupBy(points, ({ row }) => groups[row] ?? '')].map(([group, ofGroup]) => ({
        name: columns.length > 1 ? `${group} ${column}` : group,
        points: ofGroup,
      }));
    });
  }

  /** For a library that has one place for each x of a series, and would show only one of two rows. */
  requireDistinct(series: Series[]): void {
    for (const { name, points } of series) {
      const repeated = [...Map.groupBy(points, ({ x }) => x).values()].find((same) => same.length > 1);
      if (!repeated?.[0]) continue;
      const x = this.table.texts(this.column('x'))[repeated[0].row];
      this.#context.fail(
        `"${name}" has ${repeated.length} rows for "${x}", and this chart can show only one.`,
        'Name the column that tells them apart with "group", or add the rows up first.',
        'x',
      );
    }
  }
}

/** Lines join points in the order given. A point with no x has no place. */
export function alongX(points: Point[]): Point[] {
  return points.filter(({ x }) => x !== null).sort((a, b) => Number(a.x) - Number(b.x));
}

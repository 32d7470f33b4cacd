import type { ChartParams } from './params.ts';
import { Columns, rowNumbers, type Column } from './shared/columns.ts';
import type { ParamReader } from './shared/reader.ts';
import { rowsByPart } from './shared/order.ts';
import { seriesOf, type Series } from './shared/series.ts';

const TYPES = ['line', 'area', 'bar', 'scatter', 'histogram'] as const;
/** What rCharts' libraries and ggplot2 call them. */
const OTHER_TYPES = new Map<string, ChartType>([
  ['point', 'scatter'],
  ['column', 'bar'],
]);
const MOST_GROUPS = 100;
const MOST_FACETS = 24;

type ChartType = (typeof TYPES)[number];

/** The points of one group in one panel. */
export interface Part extends Series {
  panel: number;
  group: number;
}

export interface ChartData {
  type: ChartType;
  /** Set for bars whose categories run down the side. `x` is then what the author gave as y. */
  isTurned: boolean;
  x: Column;
  yName: string;
  /** Each has one empty name when the chart has none. */
  groups: string[];
  panels: string[];
  parts: Part[];
}

interface Roles {
  xName: string | undefined;
  yNames: string[];
  isTurned: boolean;
}

/** Fills in the columns that the author did not name. With no y, a bar chart counts rows. */
function chooseRoles(
  type: ChartType,
  params: ParamReader<ChartParams>,
  columns: Columns,
  taken: (string | undefined)[],
): Roles {
  const isNumbers = (name: string): boolean => columns.table.typeOf(name) === 'number';
  const [xs, ys] = [columns.named('x', params.value('x')), columns.named('y', params.value('y'))];
  const free = columns.unused([...taken, ...xs, ...ys]);
  const [y] = ys;
  if (type === 'bar' && y && ys.length === 1 && columns.table.typeOf(y) === 'text' && xs.every(isNumbers)) {
    return { xName: y, yNames: xs, isTurned: true };
  }
  const x = columns.one('x', params.value('x'));
  if (type === 'histogram') {
    if (x && y)
      params.context.warn('A histogram counts rows, so its y is not used.', 'Remove it, or use type: bar.', 'y');
    return { xName: x ?? y ?? free.find(isNumbers) ?? free[0], yNames: [], isTurned: false };
  }
  const xName = x ?? free[0];
  const numbers = (): string[] => free.filter((name) => name !== xName && isNumbers(name));
  if (y) return { xName, yNames: ys, isTurned: false };
  if (type === 'bar') return { xName, yNames: x ? [] : numbers(), isTurned: false };
  const yNames = numbers().slice(0, type === 'scatter' ? 1 : undefined);
  if (yNames.length > 0) return { xName, yNames, isTurned: false };
  if (!x && xName && isNumbers(xName)) return { xName: undefined, yNames: [xName], isTurned: false };
  return params.context.fail('The data has no column of numbers to draw.', 'Name one as "y".', 'data');
}

export function readData(params: ParamReader<ChartParams>): ChartData {
  const written = OTHER_TYPES.get(params.text('type') ?? '') ?? params.choice('type', TYPES) ?? 'line';
  const columns = new Columns(params);
  const groupParam =
    (['group', 'color', 'series'] as const).find((name) => params.value(name) !== undefined) ?? 'group';
  const groupName = columns.one(groupParam, params.value(groupParam));
  const facetName = columns.one('facet', params.value('facet'));
  const { xName, yNames, isTurned } = chooseRoles(written, params, columns, [groupName, facetName]);

  const group = groupName === undefined ? undefined : columns.levels(groupName, groupParam, MOST_GROUPS);
  const facet = facetName === undefined ? undefined : columns.levels(facetName, 'facet', MOST_FACETS);
  const levels = group?.levels ?? [''];
  const panels = facet?.levels ?? [''];
  if (levels.length * yNames.length > MOST_GROUPS) {
    params.context.fail(
      `This chart has more groups than the limit of ${MOST_GROUPS}.`,
      'Name fewer columns as "y".',
      'y',
    );
  }
  const ys = yNames.map((name) => columns.numbers(name));
  const x = xName === undefined ? rowNumbers(ys[0]?.length ?? 0) : columns.axis(xName);
  if (ys.length === 0) ys.push(x.values.map(() => 1));

  const partOfRow =
    facet?.values.map((panel, row) => panel * levels.length + (group?.values[row] ?? 0)) ?? group?.values;
  const parts = rowsByPart(x.values, partOfRow, panels.length * levels.length).flatMap((rows, index) =>
    ys.map((y, column): Part => ({
      panel: Math.floor(index / levels.length),
      group: (index % levels.length) * ys.length + column,
      ...seriesOf(rows, x.values, y),
    })),
  );
  const drawn = parts.filter(({ y }) => y.some(Number.isFinite));
  if (drawn.length === 0) columns.failForEmptiness();
  return {
    type: written === 'histogram' && x.type === 'text' ? 'bar' : written,
    isTurned,
    x,
    yName: yNames.length > 1 ? '' : (yNames[0] ?? 'Count'),
    groups: levels.flatMap((level) =>
      yNames.length > 1 ? yNames.map((name) => (level ? `${level} · ${name}` : name)) : level,
    ),
    panels,
    parts: drawn,
  };
}

import { quote } from 'astro-lectern/widget';
import type { ChartParams } from './params.ts';
import { chooseRoles } from './roles.ts';
import { NUMBERS, readAxis, type AxisSettings } from './shared/axis-settings.ts';
import { onAxis } from './shared/clip.ts';
import { Columns, inOrderOf, MOST_CATEGORIES, rowNumbers, type Column } from './shared/columns.ts';
import type { ParamReader } from './shared/reader.ts';
import { rowsByPart } from './shared/order.ts';
import { chooseSeries } from './shared/roles.ts';
import { formatOf, languageOf } from './shared/scale.ts';
import { seriesOf, type Series } from './shared/series.ts';
import { tellOfColumns, tellOfEmptySeries, tellOfRows, tellOfUnlabelled } from './shared/unused.ts';
import type { ChartWords } from './shared/words.ts';

const TYPES = ['line', 'area', 'bar', 'scatter', 'histogram', 'box'] as const;
/** What rCharts' libraries and ggplot2 call them. */
const OTHER_TYPES = new Map<string, ChartType>([
  ['point', 'scatter'],
  ['column', 'bar'],
  ['boxplot', 'box'],
]);
const MOST_FACETS = 24;
/** How tables name a row that holds the sum of others. */
const TOTAL = /^(?:total|all|both sexes)$/i;

export type ChartType = (typeof TYPES)[number];

/** The points of one group in one panel. */
export interface Part extends Series {
  panel: number;
  group: number;
}

export interface ChartData {
  type: ChartType;
  /** Set for bars and boxes whose categories run down the side. `x` is then what the author gave as y. */
  isTurned: boolean;
  /** In its axis' units. */
  x: Column;
  xAxis: AxisSettings;
  /** The axis of the values, which in a turned chart is the bottom one. */
  yAxis: AxisSettings;
  yName: string;
  /** Each has one empty name when the chart has none. */
  groups: string[];
  panels: string[];
  parts: Part[];
  words: ChartWords;
}

function readX(type: ChartType, name: string | undefined, length: number, columns: Columns): Column {
  if (name === undefined) {
    const numbered = rowNumbers(length);
    return type === 'box' ? { ...numbered, type: 'text', values: new Float64Array(length), levels: [''] } : numbered;
  }
  const x = type === 'bar' || type === 'box' ? columns.categories(name, type === 'bar') : columns.axis(name);
  if (type !== 'box' || x.type === 'text') return { ...x, name: columns.titleOf(name) };
  const days = inOrderOf(
    x.values.map((time) => (Number.isNaN(time) ? Infinity : time)),
    columns.levels([name], 'x', MOST_CATEGORIES),
  );
  const format = formatOf(x, languageOf(columns.context.page));
  x.values.forEach((time, row) => Number.isNaN(time) || (days.levels[days.values[row] ?? 0] = format(time)));
  return days;
}

/** A bar is the sum of its rows, which is wrong where one of them is already the total of the others. */
function warnOfTotals(columns: Columns, xName: string, unused: string[]): void {
  const hasTotal = (name: string): boolean =>
    columns.table.typeOf(name) === 'text' &&
    columns.table.texts(name).some((text) => TOTAL.test(text) || (name === 'sex' && text === 'T')) &&
    columns.varies(name);
  const name = unused.find(hasTotal);
  if (!name || !columns.repeats(xName)) return;
  const message = `Each bar adds up its rows, but the column ${quote(name)} calls some of them totals.`;
  columns.context.warn(
    message,
    `Choose the totals or their parts with "filter", or name that column as "group".`,
    'data',
  );
}

export function readData(params: ParamReader<ChartParams>): ChartData {
  const written = OTHER_TYPES.get(params.text('type') ?? '') ?? params.choice('type', TYPES) ?? 'line';
  const columns = new Columns(params, written);
  const groupParam =
    (['group', 'color', 'series'] as const).find((name) => params.value(name) !== undefined) ?? 'group';
  const groupName = columns.one(groupParam, params.value(groupParam));
  const facetName = columns.one('facet', params.value('facet'));
  const { xName, yNames, isTurned, isGuessed } = chooseRoles(written, params, columns, [groupName, facetName]);
  const isLine = written === 'line' || written === 'area';
  const named = [xName, facetName, groupName, ...yNames];
  const needsSeries = isLine || (written === 'bar' && columns.long);
  const groupNames = groupName
    ? [groupName]
    : needsSeries
      ? chooseSeries(columns, columns.unused(named), [xName, facetName], 'group')
      : [];

  const group = groupNames.length > 0 ? columns.levels(groupNames, groupParam, MOST_CATEGORIES) : undefined;
  const facet = facetName === undefined ? undefined : columns.levels([facetName], 'facet', MOST_FACETS);
  const levels = group?.levels ?? [''];
  const panels = facet?.levels ?? [''];
  if (levels.length * yNames.length > MOST_CATEGORIES) {
    const message = `This chart has more groups than the limit of ${MOST_CATEGORIES}.`;
    params.context.fail(message, 'Name fewer columns as "y", or choose some rows with "filter".', 'y');
  }
  const ys = yNames.map((name) => columns.numbers(name));
  const column = readX(written, xName, ys[0]?.length ?? 0, columns);
  const type = written === 'histogram' && column.type === 'text' ? 'bar' : written;
  const xAxis = readAxis(params, isTurned ? 'y' : 'x', column);
  if (type === 'bar' && xAxis.isLog)
    xAxis.isLog = params.refuse('xScale', 'Bars have a log scale only along their length.') ?? false;
  const x = onAxis(column, xAxis, params);
  if (ys.length === 0) ys.push(x.values.map(() => 1));

  const partOfRow =
    facet?.values.map((panel, row) => panel * levels.length + (group?.values[row] ?? 0)) ?? group?.values;
  const parts = rowsByPart(x.values, partOfRow, panels.length * levels.length).flatMap((rows, index) =>
    ys.map((y, at): Part => ({
      panel: Math.floor(index / levels.length),
      group: (index % levels.length) * ys.length + at,
      ...seriesOf(rows, x.values, y),
    })),
  );
  const drawn = parts.filter(({ y }) => y.some(Number.isFinite));
  if (drawn.length === 0) columns.failForEmptiness();
  const groups = levels.flatMap((level) =>
    yNames.length > 1 ? yNames.map((name) => (level ? `${level} · ${name}` : name)) : level,
  );

  const rows = column.values.length;
  if (isGuessed) tellOfColumns(columns, [...named, ...groupNames], type === 'bar' && yNames.length === 0);
  tellOfRows(columns, xName ?? '', rows, (row) => Number.isNaN(column.values[row]));
  if (xName && column.type === 'text') tellOfUnlabelled(columns, xName, column);
  // A line shows a missing value as a gap.
  if (!isLine) tellOfRows(columns, yNames.join(', '), rows, (row) => ys.every((y) => Number.isNaN(y[row])));
  const shown = new Set(drawn.map((part) => part.group));
  tellOfEmptySeries(
    columns,
    groups.filter((_, index) => !shown.has(index)),
  );
  if (type === 'bar' && xName && yNames.length > 0)
    warnOfTotals(columns, xName, columns.unused([...named, ...groupNames]));

  const yName = yNames.length > 1 ? '' : columns.titleOf(yNames[0] ?? params.words.count);
  const data = {
    type,
    isTurned,
    x,
    xAxis,
    yAxis: readAxis(params, isTurned ? 'x' : 'y', NUMBERS),
    yName,
    groups,
    panels,
    parts: drawn,
    words: params.words,
  };
  return type === 'box' && xName === undefined ? withGroupsAlongX(data) : data;
}

/** With no x, each group or column of values has a box of its own, and its name under it. */
function withGroupsAlongX(data: ChartData): ChartData {
  const parts = data.parts.map((part) => ({ ...part, x: part.x.map(() => part.group) }));
  return { ...data, parts, x: { ...data.x, levels: data.groups } };
}

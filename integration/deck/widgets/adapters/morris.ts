import { asList, asText, asValues, type Values } from '../../../base/values.ts';
import { chooseType, without, type Adapted, type Chart } from './adapter.ts';
import { Layer } from './layer.ts';
import { Data, toScript } from './script.ts';

/** Matches what Morris reads as a time: `2012`, `2012 Q1`, `2012 W1`, `2012-02`, `2012-02-24 15:00`. */
const MORRIS_TIME = /^\d{4}(?: [QW]\d+|-\d\d?(?:-\d\d?(?:[ T]\d.*)?)?)?$/;
/** A number this large is milliseconds since 1970. */
const SMALLEST_TIMESTAMP = 1e10;

/** Morris takes any x of a line for a time, and a number for milliseconds, so years must reach it as text. */
function xAxisOf(layer: Layer): { xs: unknown[]; parseTime: boolean } {
  const texts = layer.table.texts(layer.column('x'));
  if (texts.every((text) => MORRIS_TIME.test(text))) return { xs: texts, parseTime: true };
  const isTimestamps = texts.every((text) => Number(text) > SMALLEST_TIMESTAMP);
  return { xs: isTimestamps ? texts.map(Number) : texts, parseTime: isTimestamps };
}

/** Morris wants a column for each series. */
function widened(layer: Layer): Values {
  const series = layer.series(false);
  layer.requireDistinct(series);
  const { xs, parseTime } = xAxisOf(layer);
  const rows = new Map<unknown, Values>();
  for (const x of xs) rows.set(x, { [layer.column('x')]: x });
  for (const { name, points } of series) {
    for (const { y, row } of points) Object.assign(rows.get(xs[row]) ?? {}, { [name]: y });
  }
  const names = new Data(series.map(({ name }) => name));
  return { data: [...rows.values()], xkey: layer.column('x'), ykeys: names, labels: names, parseTime };
}

function lines({ params, layer, context }: Chart): Values {
  if (asText(params.group)) return widened(layer);
  const own = layer.isGiven ? layer : new Layer({ x: params.xkey, y: params.ykeys }, layer.table, context);
  const { xs, parseTime } = xAxisOf(own);
  const [xkey, ykeys] = [own.column('x'), own.columns('y')];
  const values = ykeys.map((key) => own.numbers(key));
  const data = own.table.rows().map((row, index) => ({
    ...row,
    ...Object.fromEntries(ykeys.map((key, column) => [key, values[column]?.[index]])),
    [xkey]: xs[index],
  }));
  return { data, xkey, ykeys, labels: ykeys, parseTime };
}

function donut({ layer, context }: Chart): Values {
  const own = layer.isGiven ? layer : new Layer({ x: 'label', y: 'value' }, layer.table, context);
  return { data: own.series(false).flatMap(({ points }) => points.map(({ x, y }) => ({ label: x, value: y }))) };
}

export function morris(chart: Chart): Adapted {
  const { params, layer, id } = chart;
  const type = chooseType(chart, ['Line', 'Area', 'Bar', 'Donut'], layer.isGiven || params.xkey ? 'Line' : 'Donut');
  const options: Values = { ...without(params, 'type', 'group'), ...(type === 'Donut' ? donut(chart) : lines(chart)) };
  if (params.labels !== undefined) options.labels = asList(params.labels);
  const xs = [options.data].flat().map((row) => asText(asValues(row)[asText(options.xkey)]));
  if (xs.every((x) => /^\d{4}$/.test(x))) options.xLabels ??= 'year';
  options.parseTime = params.parseTime ?? options.parseTime;
  return { params: { ...options, element: id }, variables: { chartType: toScript(type) } };
}

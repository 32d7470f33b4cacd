import { asText, asValues, type Values } from '../../../base/values.ts';
import { chooseType, without, type Adapted, type Chart } from './adapter.ts';
import { toChain, toScript } from './script.ts';

const CONTINUOUS = [
  'lineChart',
  'lineWithFocusChart',
  'cumulativeLineChart',
  'scatterChart',
  'scatterPlusLineChart',
  'stackedAreaChart',
  'historicalBarChart',
  'sparklinePlus',
];
const STACKED = ['multiBarChart', 'multiBarHorizontalChart', 'stackedAreaChart'];
/** These read their rows in a way of their own. */
const OTHERS = ['bulletChart', 'linePlusBarChart', 'multiChart', 'boxPlotChart', 'candlestickBarChart', 'ohlcBarChart'];
const TYPES = [...new Set([...CONTINUOUS, ...STACKED, 'discreteBarChart', 'pieChart', ...OTHERS])];
const AXES = ['xAxis', 'x2Axis', 'yAxis'];
const WHOLE_TICKS = "#! function (x) { return x % 1 ? '' : String(x) } !#";
const DATE_TICKS = "#! function (time) { return d3.time.format.utc('%Y-%m-%d')(new Date(time)) } !#";

/** The rows in the order and with the values that NVD3 needs, and the parameters that name their columns. */
function arrange({ params, layer, context }: Chart, type: string): Values {
  if (layer.columns('y').length > 1) {
    context.fail('NVD3 draws one column as "y".', 'Put the values in one column, and their names in a "group".', 'y');
  }
  const [x, y] = [layer.column('x'), layer.column('y')];
  const group = asText(params.group) ? layer.column('group') : undefined;
  const isContinuous = CONTINUOUS.includes(type);
  const rows = layer.table.rows();
  const series = layer.series(isContinuous);
  const data = series.flatMap(({ points }) => points.map((point) => ({ ...rows[point.row], [x]: point.x })));
  if (!STACKED.includes(type)) {
    if (type === 'discreteBarChart')
      layer.requireDistinct([{ name: y, points: series.flatMap(({ points }) => points) }]);
    return { x, y, group, data };
  }

  // NVD3 pairs the series' values by position, so each needs every x in the same order.
  layer.requireDistinct(series);
  const xs = [...new Set(layer.xValues(isContinuous))];
  const paired = series.flatMap(({ name, points }) => {
    const byX = new Map(points.map((point) => [point.x, rows[point.row]]));
    return xs.map((value) => ({ [y]: null, ...(group && { [group]: name }), ...byX.get(value), [x]: value }));
  });
  return { x, y, group, data: paired };
}

/** In a slide that is not laid out, as under reveal.js, NVD3 measures its legend as nothing. It redraws on `resize`. */
function redrawWhenShown(id: string): string {
  const onSize =
    "([{ target }]) => { if (wasHidden && target.offsetWidth) dispatchEvent(new Event('resize')); wasHidden = !target.offsetWidth }";
  return `<script>if (globalThis.ResizeObserver) { let wasHidden = true; new ResizeObserver(${onSize}).observe(document.getElementById('${id}')) }</script>`;
}

export function nvd3(chart: Chart): Adapted {
  const { layer } = chart;
  // The folder's other templates have types and columns of their own.
  const type = chart.params.template ? asText(chart.params.type) : chooseType(chart, TYPES);
  const isLayer = !chart.params.template && !OTHERS.includes(type);
  const params: Values = { ...chart.params, type, ...(isLayer && arrange(chart, type)) };
  if (isLayer && CONTINUOUS.includes(type) && type !== 'sparklinePlus') {
    const tickFormat = layer.typeOfX === 'date' ? DATE_TICKS : layer.hasWholeX && WHOLE_TICKS;
    if (tickFormat) params.xAxis = { tickFormat, ...asValues(params.xAxis) };
    // The last label is centred on the end of the axis.
    if (tickFormat === DATE_TICKS) params.chart = { margin: { right: 45 }, ...asValues(params.chart) };
  }
  if (type === 'lineWithFocusChart') params.x2Axis ??= params.xAxis;
  return {
    params,
    after: redrawWhenShown(chart.id),
    variables: {
      opts: toScript(without(params, 'data', 'chart', ...AXES)),
      chart: toChain(params.chart, 'chart'),
      ...Object.fromEntries(AXES.map((axis) => [axis, toChain(params[axis], `chart.${axis}`)])),
    },
  };
}

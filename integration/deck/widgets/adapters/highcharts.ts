import { asList, asText, asValues, type Values } from '../../../base/values.ts';
import { without, type Adapted, type Chart } from './adapter.ts';
import { alongX } from './layer.ts';
import { Data } from './script.ts';

const DEFAULTS = {
  credits: { href: null, text: null },
  // Its export button sends the chart to another host.
  exporting: { enabled: false },
  title: { text: null },
  yAxis: { title: { text: null } },
};

/** An axis of the author's over ours. A list of axes is all the author's. */
const axis = (ours: Values, written: unknown): unknown =>
  Array.isArray(written) ? written : { ...ours, ...asValues(written) };

/** Series and axes from columns, as rCharts' `hPlot` made them. */
function fromColumns({ params, layer }: Chart): Values {
  const types = asList(params.type);
  const isContinuous = layer.typeOfX !== 'text' && !types.some((type) => /^(pie|bar|column)$/.test(type));
  const categories = isContinuous ? [] : [...new Set(layer.xValues(false))];
  const positions = new Map(categories.map((name, index) => [name, index]));
  const sizes = asText(params.size) ? layer.numbers(layer.column('size')) : undefined;
  const series = layer.series(isContinuous).map(({ name, points }, index) => {
    const type = types[index % types.length];
    const placed = isContinuous ? points : points.map((point) => ({ ...point, x: positions.get(point.x) ?? null }));
    const data =
      type === 'pie'
        ? points.map(({ x, y }) => [x, y])
        : alongX(placed).map(({ x, y, row }) => (sizes ? [x, y, sizes[row]] : [x, y]));
    return { name: new Data(name), type, data };
  });
  const scale = isContinuous
    ? { type: layer.typeOfX === 'date' ? 'datetime' : 'linear', allowDecimals: !layer.hasWholeX }
    : { categories: new Data(categories) };
  return {
    legend: { enabled: series.length > 1 },
    ...without(params, 'data', 'x', 'y', 'group', 'size'),
    series,
    xAxis: axis({ title: { text: layer.column('x') }, ...scale }, params.xAxis),
    yAxis: axis({ title: { text: layer.columns('y').join(', ') } }, params.yAxis),
  };
}

export function highcharts(chart: Chart): Adapted {
  const { params, layer, id, context } = chart;
  if (!layer.isGiven && !params.series && !params.template) {
    context.warn('This chart has nothing to draw.', 'Add "series", or "data" with "x" and "y".');
  }
  const options: Values = { ...DEFAULTS, ...(layer.isGiven && !params.series ? fromColumns(chart) : params) };
  for (const key of ['title', 'subtitle']) if (asText(options[key])) options[key] = { text: options[key] };
  if (options.series && !Array.isArray(options.series) && !asText(options.series)) options.series = [options.series];
  return { params: { ...options, chart: { type: asList(params.type)[0], ...asValues(params.chart), renderTo: id } } };
}

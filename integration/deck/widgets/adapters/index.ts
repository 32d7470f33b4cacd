// What rCharts' R classes gave each library's template, by the name of the library's folder.
import { escapeHtml } from '../../../base/text.ts';
import { asText, asValues, own } from '../../../base/values.ts';
import { chooseType, without, type Adapted, type Adapter, type Chart } from './adapter.ts';
import { highcharts } from './highcharts.ts';
import { leaflet } from './leaflet.ts';
import { morris } from './morris.ts';
import { nvd3 } from './nvd3.ts';
import { rickshaw } from './rickshaw.ts';
import { Data, toChain, toScript } from './script.ts';

const ADAPTERS: Record<string, Adapter> = {
  nvd3: { sign: 'opts', adapt: nvd3 },
  morris: { sign: 'chartType', adapt: morris },
  highcharts: { sign: 'Highcharts', adapt: highcharts },
  rickshaw: { sign: 'chartExtensions', adapt: rickshaw },
  dimple: { sign: 'opts', adapt: dimple },
  polycharts: { sign: 'layers', adapt: polycharts },
  xcharts: { sign: 'chartType', container: 'figure', adapt: xcharts },
  uvcharts: { sign: 'graphdef', adapt: uvcharts },
  datatables: { sign: 'chartParams.table', container: 'table', adapt: datatables },
  datamaps: { sign: 'popup_template', adapt: datamaps },
  leaflet: { sign: 'urlTemplate', adapt: leaflet },
  timeline: { sign: 'dataObject', adapt: timeline },
};

export function findAdapter(names: string[], template: string): Adapter | undefined {
  const adapters = names.map((name) => own(ADAPTERS, name.toLowerCase()) as Adapter | undefined);
  return adapters.find((adapter) => adapter && template.includes(adapter.sign));
}

function dimple(chart: Chart): Adapted {
  const { params, layer } = chart;
  const oneOrAll = (param: string): unknown =>
    Array.isArray(params[param]) ? layer.columns(param) : layer.column(param);
  const options = {
    zAxis: {},
    colorAxis: {},
    layers: [],
    legend: {},
    groups: params.group,
    ...params,
    type: chooseType(chart, ['bar', 'line', 'area', 'bubble', 'pie']),
    x: oneOrAll('x'),
    y: oneOrAll('y'),
    xAxis: { type: 'addCategoryAxis', showPercent: false, ...asValues(params.xAxis) },
    yAxis: { type: 'addMeasureAxis', showPercent: false, ...asValues(params.yAxis) },
    defaultColors: params.defaultColors ? [params.defaultColors] : [],
  };
  return { params: options, variables: { chart: toChain(params.chart, 'myChart') } };
}

function polycharts({ params, layer, context }: Chart): Adapted {
  const ofChart = ['width', 'height', 'id', 'dom', 'title', 'facet', 'guides', 'coord', 'layers'];
  const first = layer.isGiven ? [{ type: 'point', ...without(params, ...ofChart) }] : [];
  const others = [params.layers ?? []].flat().map((written) => {
    const { data, ...rest } = asValues(written);
    return { ...rest, data: data === undefined ? params.data : context.table(data).toJSON() };
  });
  return { params: { ...without(params, 'data'), layers: [...first, ...others] } };
}

function xcharts(chart: Chart): Adapted {
  const { params, layer } = chart;
  const variables = { chartType: chooseType(chart, ['bar', 'line', 'line-dotted', 'cumulative']) };
  if (!layer.isGiven) return { variables };
  const isLinear = layer.typeOfX === 'number' && variables.chartType !== 'bar';
  const main = layer.series(isLinear).map(({ points }, index) => ({
    className: `.series${index}`,
    data: points.map(({ x, y }) => ({ x, y })),
  }));
  const scales = { xScale: isLinear ? 'linear' : 'ordinal', yScale: 'linear' };
  return { params: { ...scales, ...without(params, 'data', 'type'), main }, variables };
}

function uvcharts({ params, layer }: Chart): Adapted {
  const written = asValues(params.config);
  const config = { ...written, meta: asValues(written.meta) };
  if (!layer.isGiven) return { params: { ...params, config } };
  const series = layer.series(false);
  const graphdef = new Data({
    categories: series.map(({ name }) => name),
    dataset: Object.fromEntries(
      series.map(({ name, points }) => [name, points.map(({ x, y }) => ({ name: x, value: y }))]),
    ),
  });
  return { params: { type: 'Bar', ...without(params, 'data'), config, graphdef } };
}

function datatables({ params, layer }: Chart): Adapted {
  if (params.data === undefined) return {};
  // DataTables writes cells as HTML.
  const { table } = layer;
  const columns = table.columns.map((name) => table.texts(name).map(escapeHtml));
  const options = {
    aaData: new Data(columns[0]?.map((_, row) => columns.map((cells) => cells[row]))),
    aoColumns: new Data(table.columns.map((name) => ({ sTitle: escapeHtml(name) }))),
    ...without(params, 'data', 'table', 'id', 'dom', 'width', 'height'),
    ...asValues(params.table),
  };
  return { params: { ...without(params, 'data'), height: 'auto', table: options } };
}

function datamaps({ params }: Chart): Adapted {
  return { params: without(params, 'popup_template'), variables: { popup_template: asText(params.popup_template) } };
}

/** The folder's loader fetches the timeline by paths that a built site does not have, so the page loads and starts it. */
function timeline({ params, id }: Chart): Adapted {
  const { width, height } = params;
  const config = {
    source: 'dataObject',
    type: 'timeline',
    width,
    height,
    ...asValues(params.config),
    id,
    embed_id: id,
  };
  const start = `document.getElementById('${id}').classList.add('storyjs-embed', 'sized-embed');new VMM.Timeline('${id}').init(timeline_config)`;
  return {
    variables: { dataObject: toScript(without(params, 'config')), config: toScript(config) },
    assets: { css: 'css/timeline.css', jshead: ['lib/jquery-min.js', 'js/timeline-min.js'] },
    after: `<script>${start}</script>`,
  };
}

import { asValues, type Values } from '../../../base/values.ts';
import { without, type Adapted, type Chart } from './adapter.ts';
import { alongX } from './layer.ts';
import { Data, toScript } from './script.ts';

const STYLE =
  '<style>.chart_container{display:flex;justify-content:center;font:12px sans-serif}.chart_container>.yAxis{flex:none;width:40px}.chart_container>.rChart{flex:none;margin:0 12px 0 0}.chart_container>.rickshaw_legend{align-self:start}.chart_container+.slider{margin:12px auto}</style>';

/** For each parameter, the class of Rickshaw.Graph that it sets up, with that class's usual options. */
function extensionsOf({ id, layer }: Chart): Record<string, [string, Values]> {
  const element = (name: string): string => `#! document.getElementById('${name}${id}') !#`;
  const legend = `#! legend${id} !#`;
  const tickFormat = '#! Rickshaw.Fixtures.Number.formatKMBT !#';
  const isPlainNumber =
    layer.isGiven && layer.typeOfX === 'number' && layer.xValues(true).every((x) => Number(x) < 1e8);
  return {
    xAxis: isPlainNumber ? ['Axis.X', { tickFormat: '#! String !#' }] : ['Axis.Time', {}],
    yAxis: ['Axis.Y', { orientation: 'left', element: element('yAxis'), tickFormat }],
    legend: ['Legend', { element: element('legend') }],
    shelving: ['Behavior.Series.Toggle', { legend }],
    highlight: ['Behavior.Series.Highlight', { legend }],
    hoverDetail: ['HoverDetail', isPlainNumber ? { xFormatter: '#! String !#' } : {}],
    slider: ['RangeSlider', { element: element('slider') }],
  };
}

function seriesOf({ params, layer }: Chart): Values[] {
  // Rickshaw counts time in seconds.
  const unit = layer.typeOfX === 'date' ? 1000 : 1;
  const colors = [params.colors ?? []].flat();
  return layer.series(true).map(({ name, points }, index) => ({
    name: new Data(name),
    color: colors[index] ?? '#! palette.color() !#',
    data: alongX(points).map(({ x, y }) => ({ x: Number(x) / unit, y })),
  }));
}

export function rickshaw(chart: Chart): Adapted {
  const { id, layer } = chart;
  const extensions = extensionsOf(chart);
  const params: Values = { scheme: 'colorwheel', slider: false, renderer: chart.params.type, ...chart.params };
  if (params.legend === false) Object.assign(params, { shelving: false, highlight: false });
  const code = Object.entries(extensions)
    .filter(([name]) => params[name] !== false)
    .map(([name, [kind, usual]]) => {
      const options = toScript({ graph: `#! graph${id} !#`, ...usual, ...asValues(params[name]) });
      return `var ${name}${id} = new Rickshaw.Graph.${kind}(${options});`;
    });
  const part = (name: string): string => `<div id="${name}${id}" class="${name}"></div>`;
  const graph = without(params, 'data', 'x', 'y', ...Object.keys(extensions));
  return {
    params: layer.isGiven ? { ...graph, series: seriesOf(chart) } : graph,
    variables: { chartExtensions: code.join('\n') },
    wrap: (container) =>
      `${STYLE}<div class="chart_container" data-interactive>${part('yAxis')}${container}${part('legend')}</div>${part('slider')}`,
  };
}

import { escapeHtml, type WidgetContext, type WidgetInstance, type WidgetOutput } from 'astro-lectern/widget';
import { readData } from './data.ts';
import { describe } from './describe.ts';
import { drawPanel, type Drawing } from './draw.ts';
import type { Layer } from './layers.ts';
import { layOut } from './layout.ts';
import type { ChartParams } from './params.ts';
import { valueFormat, type AxisSettings } from './shared/axis-settings.ts';
import { readCurve } from './shared/curves.ts';
import { figureHtml, titleHtml } from './shared/figure.ts';
import { ParamReader } from './shared/reader.ts';
import { describeReferences, referencesHtml } from './shared/references.ts';
import { formatOf, languageOf, type Domain } from './shared/scale.ts';
import type { ChartWords } from './shared/words.ts';
import { tipsOf, type IslandParams } from './tips.ts';
import { valuesOf } from './values.ts';

const OWN_PARAMS = [
  'type',
  'group',
  'color',
  'series',
  'facet',
  'stack',
  'bins',
  'trend',
  'legend',
  'xLabel',
  'yLabel',
  'xScale',
  'yScale',
  'yLimits',
  'yLines',
] as const;
/** chart.css has this many colours. */
const PALETTE = 10;
const MOST_IN_LEGEND = 20;
const DEFAULT_HEIGHT = 400;

/** Past the palette's end, its colours come again as tints. */
function paletteColor(group: number): string {
  const color = `var(--chart-${(group % PALETTE) + 1})`;
  return Math.floor(group / PALETTE) % 2 ? `color-mix(in oklab,${color} 50%,var(--plot-bg))` : color;
}

function legendHtml({ data, colorOf }: Drawing): string {
  const keys = data.groups.map(
    (name, group) => `<span><i style="background:${colorOf(group)}"></i>${escapeHtml(name)}</span>`,
  );
  return `<div class="chart-legend">${keys.join('')}</div>`;
}

/** Up to four panels stand in a row, and more in a grid with the fewest holes. */
const columnsFor = (panels: number): number => Math.ceil(panels / Math.ceil(panels / (panels > 12 ? 6 : 4)));

function panelsHtml(layers: Layer[], drawing: Drawing, over: string, foot: string): string {
  const { data, xScale, yScale, isStacked } = drawing;
  const axes = data.isTurned ? xScale.html('y') + yScale.html('x') : yScale.html('y') + xScale.html('x');
  const panels = data.panels.map((name, panel) => {
    const heading = name && `<div class="chart-facet">${escapeHtml(name)}</div>`;
    return `<div class="plot-panel">${heading}<div class="plot-area">${drawPanel(panel, layers, drawing)}${over}</div>${axes}${foot}</div>`;
  });
  const overlaps = !isStacked && (data.type === 'area' || (data.type === 'histogram' && data.groups.length > 1));
  const classes = `chart-panels${panels.length > 2 ? ' chart-many' : ''}${overlaps ? ' chart-overlaid' : ''}`;
  return `<div class="${classes}" style="--columns:${columnsFor(panels.length)};--panels:${panels.length}">${panels.join('')}</div>`;
}

function axisTitleHtml(title: string, { isLog }: AxisSettings, words: ChartWords): string {
  const needsNote = isLog && !/\blog/i.test(title);
  return titleHtml(needsNote ? (title ? `${title} (${words.logScale})` : words.logScale) : title);
}

export function render(instance: WidgetInstance, context: WidgetContext): WidgetOutput {
  const params = new ParamReader<ChartParams>(instance.params, [...OWN_PARAMS], context);
  const lang = languageOf(context.page);
  const data = readData(params);
  const { layers, references, ...scales } = layOut(data, params, lang);
  const colors = params.colors('colors');
  const drawing: Drawing = {
    ...scales,
    data,
    curve: readCurve(params),
    hasTrend: Boolean(params.flag('trend')) && (data.type === 'scatter' || data.type === 'line'),
    colorOf: (group) => colors?.[group % colors.length] ?? paletteColor(group),
  };

  const { x, yName, groups, panels, isTurned, words } = data;
  // Dates and names explain themselves.
  const xTitle =
    x.type === 'number' || (x.isOrdered && x.levels.every((level) => !Number.isNaN(Number(level)))) ? x.name : '';
  const sideTitle = params.text('yLabel') ?? (isTurned ? xTitle : yName);
  const footTitle = params.text('xLabel') ?? (isTurned ? yName : xTitle);
  const hasLegend =
    groups.length > 1 &&
    (params.flag('legend') ??
      (groups.length <= MOST_IN_LEGEND && ![panels.join(), x.levels.join()].includes(groups.join())));
  const gridRows = Math.ceil(panels.length / columnsFor(panels.length));
  const format = valueFormat(data.yAxis, lang);
  const [sideAxis, footAxis] = isTurned ? [data.xAxis, data.yAxis] : [data.yAxis, data.xAxis];
  const [side, foot] = [axisTitleHtml(sideTitle, sideAxis, words), axisTitleHtml(footTitle, footAxis, words)];
  const [across, up] = [scales.xScale.domain, scales.yScale.domain];
  const domains: Record<'x' | 'y', Domain> = isTurned ? { x: up, y: [across[1], across[0]] } : { x: across, y: up };
  const over = referencesHtml(references, (name) => domains[name], params);
  const html = figureHtml(
    {
      kind: 'chart',
      height: gridRows > 1 ? DEFAULT_HEIGHT + 60 : DEFAULT_HEIGHT,
      rows: gridRows * ((isTurned ? x.levels.length : 0) + (gridRows > 1 ? 6 : 2)),
      head: side + (hasLegend ? legendHtml(drawing) : ''),
      picture: panelsHtml(layers, drawing, over, panels.length > 1 ? '' : foot),
      foot: panels.length > 1 ? foot : '',
      description: describe(data, layers, format) + describeReferences(references, words),
      values: valuesOf(data, layers, formatOf(x, lang), format),
    },
    params,
  );
  const island: IslandParams = {
    label: words.chartValues,
    xName: (isTurned ? sideTitle : footTitle) || x.name,
    yName: (isTurned ? footTitle : sideTitle) || yName,
    followsX: data.type !== 'scatter' && !isTurned,
    layers: tipsOf(layers, drawing, format),
  };
  return { html, params: island };
}

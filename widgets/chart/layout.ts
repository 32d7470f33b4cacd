import { nice } from 'd3-array';
import { barLayout, histogramLayout } from './bars.ts';
import type { ChartData } from './data.ts';
import type { Layout } from './layers.ts';
import type { ChartParams } from './params.ts';
import { dotLayers, lineLayers, stackedLayers } from './points.ts';
import type { ParamReader } from './shared/reader.ts';
import { formatOf, numberScale, scaleFor, type Domain, type Scale } from './shared/scale.ts';
import { rangeOf, repeatedX, repeatWarning } from './shared/series.ts';

const [X_TICKS, Y_TICKS] = [8, 5];
/** The margin around dots, as a share of their range. */
const MARGIN = 0.04;
const MOST_BINS = 200;

function padded([low, high]: Domain, share: number): Domain {
  const margin = high > low ? (high - low) * share : Math.abs(low) / 10 || 1;
  return [low - margin, high + margin];
}

function pointLayout(data: ChartData, isStacked: boolean, params: ParamReader<ChartParams>, lang: string): Layout {
  const { type, x, parts } = data;
  const format = formatOf(x, lang);
  const [low, high] = rangeOf(parts.map((part) => part.x));
  if (type === 'scatter') {
    const domain: Domain = high > low ? padded([low, high], MARGIN) : [low, high];
    return { layers: dotLayers(data, format), xScale: scaleFor(x, domain, X_TICKS, lang) };
  }
  const repeated = repeatedX(parts);
  if (repeated !== undefined) params.context.warn(...repeatWarning(format(repeated), 'group'));
  const layers = type === 'area' && isStacked ? stackedLayers(data, format) : lineLayers(data, format);
  return { layers, xScale: scaleFor(x, [low, high], X_TICKS, lang) };
}

/** Bars and areas start at zero. Lines and dots get the range that they need. */
function valueScale({ type }: ChartData, { layers }: Layout, lang: string): Scale {
  const tops = layers.map(({ marks }) => marks.map(({ top }) => top));
  const [low, high] = rangeOf(type === 'line' || type === 'scatter' ? tops : [...tops, [0]]);
  const range = padded([low, high], type === 'scatter' ? MARGIN : 0);
  const domain = type === 'scatter' ? range : nice(...range, Y_TICKS * 2);
  return numberScale(
    domain,
    Y_TICKS,
    lang,
    tops.flat().every((top) => !top || Number.isInteger(top)),
  );
}

export function layOut(
  data: ChartData,
  params: ParamReader<ChartParams>,
  lang: string,
): Layout & { yScale: Scale; isStacked: boolean } {
  const { type, groups } = data;
  const isStacked = groups.length > 1 && (params.flag('stack') ?? (type === 'area' || type === 'histogram'));
  let layout: Layout;
  if (type === 'bar') layout = barLayout(data, isStacked, lang);
  else if (type === 'histogram') layout = histogramLayout(data, params.number('bins', 1, MOST_BINS), isStacked, lang);
  else layout = pointLayout(data, isStacked, params, lang);
  return { ...layout, yScale: valueScale(data, layout, lang), isStacked };
}

import { nice, sum } from 'd3-array';
import { barLayout, histogramLayout } from './bars.ts';
import { boxLayout } from './boxes.ts';
import type { ChartData } from './data.ts';
import type { Layer, Layout, Mark } from './layers.ts';
import type { ChartParams } from './params.ts';
import { dotLayers, lineLayers, stackedLayers } from './points.ts';
import { limited, toAxis, valueFormat } from './shared/axis-settings.ts';
import { tellOfOutside, warnOfNoLog } from './shared/clip.ts';
import { niceLog } from './shared/log-ticks.ts';
import type { ParamReader } from './shared/reader.ts';
import { referencesOn, type Reference } from './shared/references.ts';
import { formatOf, numberScale, scaleFor, type Domain, type Scale } from './shared/scale.ts';
import { rangeOf, repeatedX, repeatWarning } from './shared/series.ts';

const [X_TICKS, Y_TICKS] = [8, 5];
/** The margin around dots, as a share of their range. */
const MARGIN = 0.04;
const MOST_BINS = 200;
/** Browsers draw nothing that reaches very far past its box, so marks end this many heights outside the limits. */
const FARTHEST = 100;

type Params = ParamReader<ChartParams>;

function padded([low, high]: Domain, share: number): Domain {
  const margin = high > low ? (high - low) * share : Math.abs(low) / 10 || 1;
  return [low - margin, high + margin];
}

const placesOf = (references: Reference[]): number[] => references.map(({ at }) => at);

function pointLayout(
  data: ChartData,
  isStacked: boolean,
  references: Reference[],
  params: Params,
  lang: string,
): Layout {
  const { type, x, xAxis, parts } = data;
  const format = formatOf(x, lang);
  const [low, high] = rangeOf([...parts.map((part) => part.x), placesOf(references)]);
  if (type === 'scatter') {
    const domain: Domain = high > low ? padded([low, high], MARGIN) : [low, high];
    return { layers: dotLayers(data, format), xScale: scaleFor(x, limited(xAxis, domain), X_TICKS, lang) };
  }
  const repeated = repeatedX(parts);
  if (repeated !== undefined) params.context.warn(...repeatWarning(format(repeated), 'group'));
  const layers = type === 'area' && isStacked ? stackedLayers(data, format) : lineLayers(data, format);
  return { layers, xScale: scaleFor(x, limited(xAxis, [low, high]), X_TICKS, lang) };
}

const heightsOf = ({ top, box }: Mark): number[] =>
  box ? [box.low, box.high, ...rangeOf([box.outliers]).filter(Number.isFinite)] : [top];

/** Bars and areas start at zero. Lines, dots and boxes get the range that they need. */
function valueScale({ type, yAxis }: ChartData, layers: Layer[], references: Reference[], lang: string): Scale {
  const heights = layers.flatMap(({ marks }) => marks.flatMap(heightsOf)).map((height) => toAxis(yAxis, height));
  const isFilled = type === 'area' || type === 'bar' || type === 'histogram';
  const [low, high] = rangeOf([heights, placesOf(references), isFilled && !yAxis.isLog ? [0] : []]);
  const isPadded = type === 'scatter' || type === 'box';
  const range = padded(low <= high ? [low, high] : [0, 0], isPadded ? MARGIN : 0);
  let domain = isPadded ? range : yAxis.isLog ? niceLog(range) : nice(...range, Y_TICKS * 2);
  // A log scale has no zero, so bars rise from the power of ten under the shortest.
  if (isFilled && yAxis.isLog) domain = [Math.ceil(range[0]) - 1, domain[1]];
  const isWhole =
    heights.every((height) => !height || Number.isInteger(height)) && yAxis.limits.every((end) => !(end % 1));
  return numberScale(limited(yAxis, domain), Y_TICKS, lang, isWhole, yAxis);
}

/** Tells of the values that their axis cannot show. A box is made of all its values, so it must have logarithms. */
function checkValues({ type, parts, yAxis }: ChartData, layers: Layer[], isStacked: boolean, params: Params): void {
  if (!yAxis.isLog && !yAxis.limits.some(Number.isFinite)) return;
  const isSummed = isStacked || type === 'bar' || type === 'histogram';
  const lists: Iterable<number>[] = isSummed
    ? layers.map(({ marks }) => marks.map(({ top }) => top))
    : parts.map(({ y }) => y);
  const count = (test: (value: number) => boolean): number =>
    sum(lists, (list) => sum(list, (value) => Number(test(value))));
  const [low, high] = yAxis.limits;
  const unlogged = yAxis.isLog ? count((value) => value <= 0) : 0;
  if (unlogged > 0 && (type === 'box' || count((value) => value > 0) === 0)) {
    const param = `${yAxis.side}Scale`;
    params.context.fail(
      'These values include zero or less, which a log scale cannot show.',
      `Leave those out with "filter", or remove ${param}.`,
      param,
    );
  }
  if (count((value) => value >= low && value <= high) === 0) {
    params.context.warn(`Every value is outside ${yAxis.side}Limits.`, 'Widen the limits.', `${yAxis.side}Limits`);
  } else
    tellOfOutside(
      count((value) => value < low || value > high),
      yAxis,
      params,
    );
  warnOfNoLog(unlogged, yAxis, params);
}

/** Marks in the axis' units. Their values stay as the data has them. */
function placedOn({ type, yAxis }: ChartData, layers: Layer[], [low, high]: Domain): Layer[] {
  if (!yAxis.isLog && !yAxis.limits.some(Number.isFinite)) return layers;
  const reach = type === 'bar' || type === 'histogram' ? 0 : (high - low) * FARTHEST;
  const place = (height: number): number => Math.max(low - reach, Math.min(high + reach, toAxis(yAxis, height)));
  return layers.map((layer) => ({
    ...layer,
    marks: layer.marks
      .map((mark) => ({ ...mark, top: place(mark.top), base: yAxis.isLog && mark.base <= 0 ? low : place(mark.base) }))
      .filter(({ top, x2 }) => x2 === undefined || !Number.isNaN(top)),
  }));
}

export function layOut(
  data: ChartData,
  params: Params,
  lang: string,
): Layout & { yScale: Scale; isStacked: boolean; references: Reference[] } {
  const { type, groups, parts, x, xAxis, yAxis } = data;
  const isStacked =
    groups.length > 1 && type !== 'box' && (params.flag('stack') ?? (type === 'area' || type === 'histogram'));
  const xs = (): number[] =>
    parts.flatMap((part) =>
      [...part.x].filter((_, row) => !Number.isNaN(part.y[row])).map((at) => (x.isLog ? 10 ** at : at)),
    );
  const alongX = referencesOn(xAxis, xs, formatOf({ ...x, isLog: false }, lang), params.words);
  let layout: Layout;
  if (type === 'bar') layout = barLayout(data, isStacked, lang);
  else if (type === 'box') layout = boxLayout(data);
  else if (type === 'histogram') layout = histogramLayout(data, params.number('bins', 1, MOST_BINS), isStacked, lang);
  else layout = pointLayout(data, isStacked, alongX, params, lang);

  const { layers, xScale } = layout;
  const ys = (): number[] =>
    type === 'bar' || type === 'histogram'
      ? layers.flatMap(({ marks }) => marks.map(({ value }) => value))
      : parts.flatMap(({ y }) => [...y]);
  const alongY = referencesOn(yAxis, ys, valueFormat(yAxis, lang), params.words);
  checkValues(data, layers, isStacked, params);
  const yScale = valueScale(data, layers, alongY, lang);
  return {
    layers: placedOn(data, layers, yScale.domain),
    xScale,
    yScale,
    isStacked,
    references: [...alongX, ...alongY],
  };
}

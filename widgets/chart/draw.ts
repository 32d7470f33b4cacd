import * as Plot from '@observablehq/plot';
import type { CurveFactory } from 'd3-shape';
import { parseHTML } from 'linkedom';
import type { ChartData, Part } from './data.ts';
import { boxHtml } from './draw-boxes.ts';
import type { Layer, Mark } from './layers.ts';
import { percent } from './shared/axis.ts';
import { toAxis } from './shared/axis-settings.ts';
import { shareOf, type Domain, type Scale } from './shared/scale.ts';

/** Plot draws on a square of this side, which the page then stretches. */
const SIDE = 10_000;
/** A line with no more points than this shows each. */
const FEW_POINTS = 16;

export interface Drawing {
  data: ChartData;
  xScale: Scale;
  yScale: Scale;
  curve: CurveFactory;
  isStacked: boolean;
  hasTrend: boolean;
  /** The CSS colour of a group. */
  colorOf: (group: number) => string;
}

const { document } = parseHTML('<html></html>');

/** The shapes of one of Plot's marks. */
function shapesOf(mark: Plot.Markish, { data, xScale, yScale }: Drawing): Element[] {
  const [x, y] = data.isTurned ? [yScale.domain, xScale.domain.toReversed()] : [xScale.domain, yScale.domain];
  const scale = (domain: number[]): Plot.ScaleOptions => ({ type: 'linear', domain });
  const svg = Plot.plot({
    document,
    width: SIDE,
    height: SIDE,
    margin: 0,
    axis: null,
    x: scale(x),
    y: scale(y),
    marks: [mark],
  });
  return [...svg.querySelectorAll('path, rect, circle')];
}

function stretched(mark: Plot.Markish, className: string, drawing: Drawing): string {
  const path = shapesOf(mark, drawing)
    .map((shape) => shape.getAttribute('d') ?? '')
    .join('');
  if (path.includes('NaN')) return '';
  const whole = path.replace(/-?\d+\.\d+/g, (number) => String(Math.round(Number(number))));
  return `<svg class="${className}" viewBox="0 0 ${SIDE} ${SIDE}" preserveAspectRatio="none"><path d="${whole}"/></svg>`;
}

/** Placed by percentages, a dot stays round and an outline stays even however the chart is stretched. */
function placed(mark: Plot.Markish, attributes: string[], rest: string, drawing: Drawing): string {
  const write = (shape: Element): string =>
    `<${shape.localName} ${attributes.map((name) => `${name}="${percent(Number(shape.getAttribute(name)) / SIDE)}"`).join(' ')}${rest}/>`;
  return shapesOf(mark, drawing).map(write).join('');
}

function dots(marks: Mark[], radius: number, drawing: Drawing): string {
  return marks.length ? placed(Plot.dot(marks, { x: 'x', y: 'top' }), ['cx', 'cy'], ` r="${radius}em"`, drawing) : '';
}

/** On a log scale it is fitted to the logarithms, so that it is straight. */
function trend({ x, y: values }: Part, drawing: Drawing): string {
  const y = values.map((value) => toAxis(drawing.data.yAxis, value));
  if (x[0] === x.at(-1)) return '';
  return stretched(Plot.linearRegressionY(x, { x, y, ci: 0, precision: SIDE }), 'chart-line chart-trend', drawing);
}

function layerHtml({ marks }: Layer, dotCount: number, drawing: Drawing): string {
  const { data, curve } = drawing;
  if (marks.length === 0) return '';
  if (data.type === 'box') return marks.map((mark) => boxHtml(mark, drawing)).join('');
  if (data.type === 'scatter') return dots(marks, dotCount > 1500 ? 0.18 : dotCount > 150 ? 0.22 : 0.3, drawing);
  if (data.type === 'bar' || data.type === 'histogram') {
    const sides = data.isTurned
      ? { y1: 'x', y2: 'x2', x1: 'base', x2: 'top' }
      : { x1: 'x', x2: 'x2', y1: 'base', y2: 'top' };
    return placed(Plot.rect(marks, sides), ['x', 'y', 'width', 'height'], '', drawing);
  }
  const isGap = (mark: Mark | undefined): boolean => !mark || Number.isNaN(mark.top);
  const showsAll = data.type === 'line' && marks.length <= FEW_POINTS;
  const lone = marks.filter(
    (mark, index) => !isGap(mark) && (showsAll || (isGap(marks[index - 1]) && isGap(marks[index + 1]))),
  );
  const area =
    data.type === 'area'
      ? stretched(Plot.areaY(marks, { x: 'x', y1: 'base', y2: 'top', curve }), 'chart-area', drawing)
      : '';
  const line =
    area && drawing.isStacked ? '' : stretched(Plot.line(marks, { x: 'x', y: 'top', curve }), 'chart-line', drawing);
  return area + line + dots(lone, 0.22, drawing);
}

function gridHtml({ data, xScale, yScale }: Drawing): string {
  const rule = (isUpright: boolean, at: number, className = ''): string => {
    const [along, across, where] = isUpright ? ['x', 'y', percent(at)] : ['y', 'x', percent(1 - at)];
    return `<line ${along}1="${where}" ${along}2="${where}" ${across}2="100%"${className && ` class="${className}"`}/>`;
  };
  const notches = xScale.lines.map(percent).map((x) => `<line x1="${x}" x2="${x}" y2=".3em"/>`);
  const holdsZero = ([low, high]: Domain): boolean => low <= 0 && high >= 0;
  return [
    ...yScale.lines.map((at) => rule(data.isTurned, at)),
    ...(data.type === 'scatter' ? xScale.lines.map((at) => rule(true, at)) : []),
    data.type === 'scatter' || data.isTurned ? '' : `<svg class="chart-notches" y="100%">${notches.join('')}</svg>`,
    holdsZero(yScale.domain) && !data.yAxis.isLog ? rule(data.isTurned, shareOf(yScale.domain, 0), 'chart-zero') : '',
  ].join('');
}

export function drawPanel(panel: number, layers: Layer[], drawing: Drawing): string {
  const { data, colorOf, hasTrend } = drawing;
  const own = layers.filter((layer) => layer.panel === panel);
  const count = own.reduce((sum, { marks }) => sum + marks.length, 0);
  const colored = (group: number, html: string): string => `<g style="color:${colorOf(group)}">${html}</g>`;
  const trends = hasTrend ? data.parts.filter((part) => part.panel === panel) : [];
  const [low, high] = drawing.yScale.domain;
  const isCut =
    data.type === 'box'
      ? data.yAxis.limits.some(Number.isFinite)
      : own.some(({ marks }) =>
          marks.some(
            ({ base, top }) => top < low || top > high || (data.type === 'area' && (base < low || base > high)),
          ),
        );
  const marks = own.map((layer) => colored(layer.group, layerHtml(layer, count, drawing))).join('');
  return [
    `<svg aria-hidden="true"${count > 150 ? ' class="chart-dense"' : ''}>`,
    `<g class="chart-grid">${gridHtml(drawing)}</g>`,
    isCut ? `<svg class="chart-cut">${marks}</svg>` : marks,
    ...trends.map((part) => colored(part.group, trend(part, drawing))),
    '</svg>',
  ].join('');
}

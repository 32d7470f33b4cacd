import type { WidgetContext, WidgetInstance, WidgetOutput } from 'astro-lectern/widget';
import { limited, valueFormat } from '../shared/axis-settings.ts';
import { readCurve } from '../shared/curves.ts';
import { figureHtml, listed, titleHtml } from '../shared/figure.ts';
import type { Format } from '../shared/format.ts';
import type { AxisParams } from '../shared/params.ts';
import { ParamReader } from '../shared/reader.ts';
import { describeReferences, referencesHtml, referencesOn } from '../shared/references.ts';
import { formatOf, namesHtml, scaleFor } from '../shared/scale.ts';
import { rangeOf, repeatedX, repeatWarning } from '../shared/series.ts';
import { seriesTable } from '../shared/value-table.ts';
import { bandCount, fill, WORDS } from '../shared/words.ts';
import { readBanding } from './banding.ts';
import { legendHtml, type Banding } from './bands.ts';
import { drawRows } from './draw.ts';
import type { HorizonParams } from './params.ts';
import { readingsOf, type IslandParams } from './readings.ts';
import { readRows, type Row } from './rows.ts';

const TICKS = 10;

/** Rows share a slide's height until their names would touch. */
function defaultHeight(rows: number): number {
  return Math.max(Math.min(460, 220 + 60 * rows), 100 + 20 * rows);
}

function describe(
  rows: Row[],
  { bands, origin, extent, lang, pattern }: Banding,
  span: number[],
  formatX: Format,
): string {
  const format = valueFormat({ pattern }, lang);
  const ranges = rows.map(({ name, x, y }) => {
    const at = (value: number): string =>
      fill(WORDS.valueAt, { value: format(value), place: formatX(x[y.indexOf(value)] ?? 0) });
    const [low, high] = rangeOf([y]);
    return `${name}: ${low > high ? WORDS.noValues : fill(WORDS.extremes, { lowest: at(low), highest: at(high) })}`;
  });
  const [from = '', to = ''] = span.map(formatX);
  const step = format(Number((extent / bands).toPrecision(3)));
  const whole = fill(WORDS.horizon, {
    span: fill(WORDS.span, { from, to }),
    bands: bandCount(bands),
    step,
    origin: format(origin),
  });
  return `${whole}. ${listed(ranges)}.`;
}

function controlsHtml({ bands, mode }: Banding, duration: number): string {
  const modeButton = (name: string, label: string): string =>
    `<button type="button" data-mode="${name}" aria-pressed="${name === mode}">${label}</button>`;
  return [
    `<div class="horizon-controls" data-duration="${duration}" hidden>`,
    `<span><button type="button" data-step="-1" aria-label="${WORDS.fewerBands}">−</button>`,
    `<output>${bandCount(bands)}</output>`,
    `<button type="button" data-step="1" aria-label="${WORDS.moreBands}">+</button></span>`,
    `<span>${modeButton('mirror', WORDS.mirror)}${modeButton('offset', WORDS.offset)}</span></div>`,
  ].join('');
}

export function render({ id, params: written }: WidgetInstance, context: WidgetContext): WidgetOutput {
  const names = ['series', 'bands', 'mode', 'origin', 'extent', 'controls', 'duration'] as const;
  const params = new ParamReader<HorizonParams & AxisParams>(written, [...names], context);
  const { x, xAxis, title, rows } = readRows(params);
  const banding = readBanding(params, rangeOf(rows.map(({ y }) => y)));
  const span = rangeOf([x.values]);
  const formatX = formatOf(x, banding.lang);
  const references = referencesOn(xAxis, () => x.values, formatX);
  const scale = scaleFor(x, limited(xAxis, rangeOf([span, references.map(({ at }) => at)])), TICKS, banding.lang);
  const repeated = repeatedX(rows);
  if (repeated !== undefined) context.warn(...repeatWarning(formatX(repeated), 'series'));

  const duration = params.number('duration', 0, 60_000) ?? 400;
  const hasNames = rows.length > 1 || params.value('series') !== undefined;
  const legend = `<div class="horizon-legend" style="--count:${banding.signs.length * banding.bands}" aria-hidden="true">${legendHtml(banding)}</div>`;
  const picture = [
    '<div class="plot-panel">',
    hasNames
      ? namesHtml(
          'y',
          rows.map(({ name }) => name),
        )
      : '',
    `<div class="plot-area">${drawRows(rows, { id, scale, banding, curve: readCurve(params) })}${referencesHtml(references, () => scale.domain, params)}</div>`,
    scale.html('x'),
    titleHtml(x.type === 'number' ? x.name : ''),
    '</div>',
  ];
  const html = figureHtml(
    {
      kind: 'horizon',
      height: defaultHeight(rows.length),
      rows: rows.length,
      head: titleHtml(title) + (params.flag('controls') ? controlsHtml(banding, duration) : '') + legend,
      picture: picture.join(''),
      description: describe(rows, banding, span, formatX) + describeReferences(references),
      values: seriesTable(x.name, rows, formatX, valueFormat({ pattern: banding.pattern }, banding.lang)),
    },
    params,
  );

  const { chartValues, noValue, oneBand, bands } = WORDS;
  const island: IslandParams = {
    banding,
    domain: scale.domain,
    unit: x.unit,
    xPattern: x.pattern,
    words: { chartValues, noValue, oneBand, bands },
    levels: x.levels,
    ...readingsOf(rows),
  };
  return { html, params: island };
}

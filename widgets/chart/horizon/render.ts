import { escapeHtml, type WidgetContext, type WidgetInstance, type WidgetOutput } from 'astro-lectern/widget';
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
import { bandCount, fill } from '../shared/words.ts';
import { readBanding } from './banding.ts';
import { legendHtml, type Banding, MOST_BANDS } from './bands.ts';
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
  { words, context }: ParamReader,
): string {
  const format = valueFormat({ pattern }, lang);
  const ranges = rows.map(({ name, x, y }) => {
    const at = (value: number): string =>
      fill(words.valueAt, { value: format(value), place: formatX(x[y.indexOf(value)] ?? 0) });
    const [low, high] = rangeOf([y]);
    return `${name}: ${low > high ? words.noValues : fill(words.extremes, { lowest: at(low), highest: at(high) })}`;
  });
  const [from = '', to = ''] = span.map(formatX);
  const step = format(Number((extent / bands).toPrecision(3)));
  const whole = fill(words.horizon, {
    span: fill(words.span, { from, to }),
    bands: bandCount(bands, context),
    step,
    origin: format(origin),
  });
  return `${whole}. ${listed(ranges, words)}.`;
}

function controlsHtml({ bands, mode }: Banding, duration: number, { words, context }: ParamReader): string {
  const modeButton = (name: string, label: string): string =>
    `<button type="button" data-mode="${name}" aria-pressed="${name === mode}">${escapeHtml(label)}</button>`;
  return [
    `<div class="horizon-controls" data-duration="${duration}" hidden>`,
    `<span><button type="button" data-step="-1" aria-label="${escapeHtml(words.fewerBands)}">−</button>`,
    `<output>${escapeHtml(bandCount(bands, context))}</output>`,
    `<button type="button" data-step="1" aria-label="${escapeHtml(words.moreBands)}">+</button></span>`,
    `<span>${modeButton('mirror', words.mirror)}${modeButton('offset', words.offset)}</span></div>`,
  ].join('');
}

export function render({ id, params: written }: WidgetInstance, context: WidgetContext): WidgetOutput {
  const names = ['series', 'bands', 'mode', 'origin', 'extent', 'controls', 'duration'] as const;
  const params = new ParamReader<HorizonParams & AxisParams>(written, [...names], context);
  const { x, xAxis, title, rows } = readRows(params);
  const { words } = params;
  const banding = readBanding(params, rangeOf(rows.map(({ y }) => y)));
  const span = rangeOf([x.values]);
  const formatX = formatOf(x, banding.lang);
  const references = referencesOn(xAxis, () => x.values, formatX, words);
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
      head: titleHtml(title) + (params.flag('controls') ? controlsHtml(banding, duration, params) : '') + legend,
      picture: picture.join(''),
      description: describe(rows, banding, span, formatX, params) + describeReferences(references, words),
      values: seriesTable(x.name, rows, formatX, valueFormat({ pattern: banding.pattern }, banding.lang), words),
    },
    params,
  );

  const { chartValues, noValue } = words;
  const most = params.flag('controls') ? MOST_BANDS : 0;
  const bands = Array.from({ length: most }, (_, index) => bandCount(index + 1, context));
  const island: IslandParams = {
    banding,
    domain: scale.domain,
    unit: x.unit,
    xPattern: x.pattern,
    words: { chartValues, noValue, bands },
    levels: x.levels,
    ...readingsOf(rows),
  };
  return { html, params: island };
}

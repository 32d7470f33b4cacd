import type { WidgetContext, WidgetInstance, WidgetOutput } from 'astro-lectern/widget';
import { readCurve } from '../shared/curves.ts';
import { figureHtml, listed, titleHtml } from '../shared/figure.ts';
import { formatFor, type Format } from '../shared/format.ts';
import { ParamReader } from '../shared/reader.ts';
import { formatOf, namesHtml, scaleFor } from '../shared/scale.ts';
import { rangeOf, repeatedX, repeatWarning } from '../shared/series.ts';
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

function describe(rows: Row[], { bands, origin, extent, lang }: Banding, span: number[], formatX: Format): string {
  const format = formatFor('number', lang);
  const ranges = rows.map(({ name, x, y }) => {
    const at = (value: number): string => `${format(value)} at ${formatX(x[y.indexOf(value)] ?? 0)}`;
    const [low, high] = rangeOf([y]);
    return low > high ? `${name}: no values` : `${name}: lowest ${at(low)}, highest ${at(high)}`;
  });
  const scale = `${bands} ${bands > 1 ? 'bands' : 'band'} of ${format(Number((extent / bands).toPrecision(3)))} from ${format(origin)}`;
  return `Horizon chart from ${span.map(formatX).join(' to ')}, in ${scale}. ${listed(ranges)}.`;
}

function controlsHtml({ bands, mode }: Banding, duration: number): string {
  const modeButton = (name: string, label: string): string =>
    `<button type="button" data-mode="${name}" aria-pressed="${name === mode}">${label}</button>`;
  return [
    `<div class="horizon-controls" data-duration="${duration}" hidden>`,
    '<span><button type="button" data-step="-1" aria-label="Fewer bands">−</button>',
    `<output>${bands} ${bands > 1 ? 'bands' : 'band'}</output>`,
    '<button type="button" data-step="1" aria-label="More bands">+</button></span>',
    `<span>${modeButton('mirror', 'Mirror')}${modeButton('offset', 'Offset')}</span></div>`,
  ].join('');
}

export function render({ id, params: written }: WidgetInstance, context: WidgetContext): WidgetOutput {
  const names = ['series', 'bands', 'mode', 'origin', 'extent', 'controls', 'duration'] as const;
  const params = new ParamReader<HorizonParams>(written, [...names], context);
  const { x, title, rows } = readRows(params);
  const banding = readBanding(params, rangeOf(rows.map(({ y }) => y)));
  const span = rangeOf([x.values]);
  const scale = scaleFor(x, span, TICKS, banding.lang);
  const formatX = formatOf(x, banding.lang);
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
    `<div class="plot-area">${drawRows(rows, { id, scale, banding, curve: readCurve(params) })}</div>`,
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

      description: describe(rows, banding, span, formatX),
    },
    params,
  );

  const island: IslandParams = { banding, domain: scale.domain, unit: x.unit, levels: x.levels, ...readingsOf(rows) };
  return { html, params: island };
}

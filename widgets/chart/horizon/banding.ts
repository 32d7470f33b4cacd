import { NUMBERS, readAxis } from '../shared/axis-settings.ts';
import type { AxisParams } from '../shared/params.ts';
import type { ParamReader } from '../shared/reader.ts';
import { languageOf } from '../shared/scale.ts';
import { MOST_BANDS, type Banding, type Sign } from './bands.ts';
import type { HorizonParams } from './params.ts';

type Params = ParamReader<HorizonParams & AxisParams>;

/** Blue against orange-red, which readers with any common colour blindness tell apart. horizon.css has the colours. */
const rampOf = (side: string): string[] => [1, 2, 3].map((step) => `var(--${side}-${step})`);
const towards = (color: string): string[] => [`color-mix(in oklab,${color} 30%,var(--plot-bg))`, color];

/** A list runs from the most negative colour to the most positive, as in d3.horizon. */
function readRamps(params: Params): Banding['ramps'] {
  const colors = params.colors('colors') ?? [];
  const [first, second] = colors;
  if (first && colors.length <= 2) return [second ? towards(first) : rampOf('below'), towards(second ?? first)];
  // An odd list has a neutral colour in the middle, which no band takes.
  const half = Math.floor(colors.length / 2);
  if (half === 1) return [towards(first ?? ''), towards(colors[2] ?? '')];
  return half ? [colors.slice(0, half).reverse(), colors.slice(-half)] : [rampOf('below'), rampOf('above')];
}

function readExtent(params: Params, origin: number): number | undefined {
  const written = params.value('extent');
  if (written === undefined) return undefined;
  const distances = Array.isArray(written) ? written.map((end) => Math.abs(Number(end) - origin)) : [Number(written)];
  const extent = distances.length <= 2 ? Math.max(...distances) : 0;
  return extent > 0 && extent < Infinity
    ? extent
    : params.refuse('extent', 'Give a positive number, or [lowest, highest].');
}

export function readBanding(params: Params, [low, high]: [number, number]): Banding {
  const origin = params.number('origin') ?? 0;
  const signs: Sign[] = low >= origin ? [1] : high > origin ? [-1, 1] : [-1];
  return {
    bands: Math.round(params.number('bands', 1, MOST_BANDS) ?? 3),
    mode: params.choice('mode', ['mirror', 'offset'] as const) ?? 'mirror',
    origin,
    extent: readExtent(params, origin) ?? (Math.max(high - origin, origin - low) || 1),
    signs,
    ramps: readRamps(params),
    lang: languageOf(params.context.page),
    pattern: readAxis(params, 'y', NUMBERS).pattern,
  };
}

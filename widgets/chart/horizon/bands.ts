// This file runs at build time and in the browser.
import { axisHtml } from '../shared/axis.ts';
import { numberFormat } from '../shared/format.ts';
import { patternFormat } from '../shared/number-format.ts';

export const MOST_BANDS = 12;
/** A row's height in the SVG's units. A series is drawn once, with its origin at 0 and `extent` at minus this. */
export const ROW = 1000;

export type Sign = 1 | -1;

export interface Banding {
  bands: number;
  mode: 'mirror' | 'offset';
  origin: number;
  extent: number;
  /** The sides of the origin on which there are values. */
  signs: Sign[];
  /** For the negative side and the positive, colours from the first band to the last. */
  ramps: [negative: string[], positive: string[]];
  lang: string;
  /** The author's number format. */
  pattern?: string;
}

/** Stretches a series over all the bands, and moves band `index` into the row, which clips the rest. */
export function bandTransform({ bands, mode }: Banding, sign: Sign, index: number): string {
  const hangs = sign < 0 && mode === 'offset';
  return `matrix(1,0,0,${hangs ? bands : sign * bands},0,${hangs ? -index * ROW : (index + 1) * ROW})`;
}

export function bandColor({ bands, ramps }: Banding, sign: Sign, index: number): string {
  const ramp = ramps[sign < 0 ? 0 : 1];
  const position = (bands > 1 ? Math.min(1, index / (bands - 1)) : 0.6) * (ramp.length - 1);
  const [below = '', above] = ramp.slice(Math.floor(position));
  const share = Math.round((position % 1) * 100);
  return above && share ? `color-mix(in oklab,${below},${above} ${share}%)` : below;
}

/** The bands' colours in the order of their values, with the thresholds between them. */
export function legendHtml(banding: Banding): string {
  const { bands, origin, extent, signs, lang, pattern } = banding;
  const first = signs.includes(-1) ? -bands : 0;
  const count = signs.length * bands;
  const step = extent / bands;
  // Enough digits to tell two thresholds apart, however far the origin is from zero.
  const digits = Math.min(15, 3 + Math.floor(Math.log10(1 + Math.abs(origin) / extent)));
  const format = pattern
    ? patternFormat(pattern, lang)
    : numberFormat(lang, {
        maximumSignificantDigits: digits,
        notation: extent >= 1e5 ? 'compact' : 'standard',
      });
  const swatches = Array.from({ length: count }, (_, at) => {
    const band = first + at;
    return `<i style="background:${band < 0 ? bandColor(banding, -1, -band - 1) : bandColor(banding, 1, band)}"></i>`;
  });
  const ticks = Array.from({ length: count + 1 }, (_, at) => {
    const value = origin + (first + at) * step;
    return {
      at: at / count,
      label: format(Math.abs(value) < step / 1e9 ? 0 : value).replace(/[&<]/g, (mark) => `&#${mark.charCodeAt(0)};`),
    };
  });
  return `<div class="horizon-swatches">${swatches.join('')}</div>${axisHtml('x', ticks, -first)}`;
}

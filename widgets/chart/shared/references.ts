import { mean, median } from 'd3-array';
import { escapeHtml } from 'astro-lectern/widget';
import { percent } from './axis.ts';
import { toAxis, type AxisSettings, type Side } from './axis-settings.ts';
import type { Format } from './format.ts';
import type { ParamReader } from './reader.ts';
import { shareOf, type Domain } from './scale.ts';
import { fill, type ChartWords } from './words.ts';

/** A reference line. */
export interface Reference {
  side: Side;
  /** In the axis' units. */
  at: number;
  label: string;
  /** Its place in words. */
  text: string;
}

/** Past this share of the width, a label stands to the left of its line. */
const FLIP = 0.75;
/** Labels of lines within this share of the width could overlap. */
const CLOSE = 0.25;

/** `values` gives what a mean or a median is taken of, and `format` writes one of them. */
export function referencesOn(
  axis: AxisSettings,
  values: () => Iterable<number>,
  format: Format,
  words: ChartWords,
): Reference[] {
  return axis.lines.flatMap(({ at, label }) => {
    const value = typeof at === 'number' ? at : ({ mean, median }[at](values()) ?? Number.NaN);
    const text = format(
      typeof at === 'number' ? value : Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)),
    );
    const place = toAxis(axis, value);
    return Number.isNaN(place)
      ? []
      : { side: axis.side, at: place, text, label: label ?? (typeof at === 'number' ? '' : `${words[at]} ${text}`) };
  });
}

/** Lines over a panel. `domainOf` gives an axis' ends, from the left or from the bottom. */
export function referencesHtml(references: Reference[], domainOf: (side: Side) => Domain, params: ParamReader): string {
  const lines = references.map(({ side, at, label, text }, index) => {
    const [start, end] = domainOf(side);
    const share = start > end ? 1 - shareOf([end, start], at) : shareOf([start, end], at);
    if (share < 0 || share > 1) {
      params.context.warn(`The reference line at ${text} is outside the axis.`, `Widen ${side}Limits.`, `${side}Lines`);
      return '';
    }
    // Each label goes under those of the lines close before it.
    const near = references
      .slice(0, index)
      .filter((other) => other.side === side && other.label && Math.abs(other.at - at) < Math.abs(end - start) * CLOSE);
    const isFlipped = share > (side === 'x' ? FLIP : 0.93);
    return `<div class="plot-reference plot-reference-${side}${isFlipped ? ' plot-flipped' : ''}" style="--at:${percent(share)}${side === 'x' && near.length > 0 ? `;--row:${near.length}` : ''}">${label && `<span>${escapeHtml(label)}</span>`}</div>`;
  });
  return lines.join('');
}

export function describeReferences(references: Reference[], words: ChartWords): string {
  const lines = references.map(({ label, text }) =>
    !label ? text : label.includes(text) ? label : fill(words.valueAt, { value: label, place: text }),
  );
  return lines.length > 0 ? ` ${fill(words.referenceLines, { lines: lines.join(', ') })}.` : '';
}

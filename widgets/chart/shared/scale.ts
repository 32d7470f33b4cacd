import { asText, escapeHtml, type Values } from 'astro-lectern/widget';
import { ticks, tickStep } from 'd3-array';
import { utcTicks } from 'd3-time';
import { axisHtml, em, widthOf, type Tick } from './axis.ts';
import type { Column } from './columns.ts';
import { valueFormat, type AxisSettings } from './axis-settings.ts';
import { logTicks } from './log-ticks.ts';
import { DAY, unitOf } from './units.ts';
import { CLOCK, dateFormat, formatFor, numberFormat, type Format, type Unit } from './format.ts';

const MOST_NAMED_COLUMNS = 50;
/** The widths in em at which figure.css can turn the names of categories on their side. */
const TURNING_WIDTHS = [20, 28, 40, 50];

export type Domain = [low: number, high: number];

export interface Scale {
  domain: Domain;
  /** Where the grid lines go, from 0 to 1. */
  lines: number[];
  html: (side: 'x' | 'y') => string;
}

export const shareOf = ([low, high]: Domain, value: number): number =>
  high > low ? (value - low) / (high - low) : 0.5;

/** The page's language if `Intl` knows it. Given any other, `Intl` would use the machine's. */
export function languageOf(page: Values): string {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(asText(page.lang))[0] ?? 'en';
  } catch {
    return 'en';
  }
}

export function formatOf({ type, unit, levels, isLog, pattern }: Column, lang: string): Format {
  if (type !== 'number') return type === 'text' ? (value) => levels[value] ?? '' : formatFor(unit, lang);
  const format = valueFormat({ pattern }, lang);
  return isLog ? (value) => format(Number((10 ** value).toPrecision(12))) : format;
}

function scaleOf(
  domain: Domain,
  values: number[],
  label: (value: number, index: number) => string,
  anchor: number,
): Scale {
  const all = values.map((value, index): Tick => ({
    at: shareOf(domain, value),
    label: escapeHtml(label(value, index)),
  }));
  return { domain, lines: all.map(({ at }) => at), html: (side) => axisHtml(side, all, Math.max(0, anchor)) };
}

function logScale(domain: Domain, count: number, lang: string, pattern: string | undefined): Scale {
  const values = logTicks(domain, count);
  const usual = numberFormat(
    lang,
    Math.max(...values) >= 1e6 && domain[1] - domain[0] > 0.8 ? { notation: 'compact' } : { useGrouping: true },
  );
  const format = pattern ? valueFormat({ pattern }, lang) : usual;
  const places = values.map(Math.log10);
  return scaleOf(domain, places, (_, index) => format(values[index] ?? 0), places.findIndex(Number.isInteger));
}

export function numberScale(
  domain: Domain,
  count: number,
  lang: string,
  isWhole: boolean,
  { isLog, pattern }: Partial<AxisSettings>,
): Scale {
  if (isLog) return logScale(domain, count, lang, pattern);
  const written = pattern ? valueFormat({ pattern }, lang) : undefined;
  // A format with few digits would give two ticks one label.
  const areDistinct = (all: number[]): boolean => !written || new Set(all.map(written)).size === all.length;
  while (count > 1 && !areDistinct(ticks(...domain, count))) count--;
  const values = ticks(...domain, count).filter((value) => !isWhole || Number.isInteger(value));
  const largest = Math.max(...values.map(Math.abs));
  const step = tickStep(...domain, count);
  const format = numberFormat(
    lang,
    largest >= 1e6 && step >= largest / 1000 ? { notation: 'compact' } : { useGrouping: largest >= 1e4 },
  );
  const anchor = values.includes(0)
    ? values.indexOf(0)
    : values.findIndex((value) => Math.round(value / step) % 2 === 0);
  return scaleOf(domain, values, written ?? format, anchor);
}

function dateScale(domain: Domain, count: number, lang: string, finest: Unit): Scale {
  const between = (wanted: number): number[] => utcTicks(new Date(domain[0]), new Date(domain[1]), wanted).map(Number);
  const order = ['year', 'month', 'day', 'minute', 'second', 'millisecond'];
  let values = between(count);
  while (count > 1 && order.indexOf(unitOf(values)) > order.indexOf(finest)) values = between(--count);
  if (values.length === 0) values = [...new Set(domain)];
  const unit = unitOf(values);
  const full = formatFor(unit, lang);
  const day = dateFormat(lang, { month: 'short', day: 'numeric' });
  if (unit === 'year' || unit === 'month' || values.length === 1) {
    const isRound = (time: number): boolean =>
      unit === 'year' ? new Date(time).getUTCFullYear() % 10 === 0 : unitOf([time]) === 'year';
    return scaleOf(domain, values, full, values.findIndex(isRound));
  }
  if (unit === 'day') return scaleOf(domain, values, (time, index) => (index ? day : full)(time), 0);
  const seconds =
    unit === 'minute'
      ? {}
      : ({ second: '2-digit', fractionalSecondDigits: unit === 'second' ? undefined : 3 } as const);
  const clock = dateFormat(lang, { ...CLOCK, ...seconds });
  const isMidnight = (time: number): boolean => time % DAY === 0;
  return scaleOf(domain, values, (time) => (isMidnight(time) ? day : clock)(time), values.findIndex(isMidnight));
}

/** The width in em of the longest name. It errs on the wide side, since a name that does not fit is cut. */
function nameWidth(names: string[]): number {
  const count = (name: string, letters: RegExp): number => name.match(letters)?.length ?? 0;
  const widths = names.map(
    (name) =>
      widthOf(name) +
      0.15 * count(name, /\p{Lu}/gu) +
      0.3 * count(name, /[mwMWжшщюы%@]/g) -
      0.2 * count(name, /[ijlft .,]/g),
  );
  return Math.max(0, ...widths);
}

/** Names side by side or one above another. Unlike numbers, a name cannot be guessed from its neighbours, so all show. */
export function namesHtml(side: 'x' | 'y', names: string[]): string {
  const labels = names.map((name) => `<span>${escapeHtml(name)}</span>`).join('');
  const widest = (pieces: string[]): number => pieces.reduce((most, piece) => Math.max(most, widthOf(piece)), 0);
  if (side === 'y')
    return `<div class="plot-names plot-y" style="--count:${names.length};--width:${em(nameWidth(names) + 0.6)}">${labels}</div>`;
  const needed = (widest(names.flatMap((name) => name.split(/[\s-]/))) * 0.92 + 0.3) * names.length;
  const turn = TURNING_WIDTHS.find((width) => needed <= width) ?? 'always';
  return `<div class="plot-names plot-x" style="--count:${names.length}"><div data-turn="${needed < 12 ? 'never' : turn}">${labels}</div></div>`;
}

/** Categories stand at 0, 1, 2 and so on. Those that have an order, such as years, may be thinned like numbers. */
export function categoryScale(names: string[], isOrdered: boolean): Scale {
  const domain: Domain = [-0.5, names.length - 0.5];
  const thinned = scaleOf(domain, [...names.keys()], (index) => names[index] ?? '', 0);
  const isThinned = isOrdered || names.length > MOST_NAMED_COLUMNS;
  return {
    domain,
    lines: [],
    html: (side) => (side === 'x' && isThinned ? thinned.html(side) : namesHtml(side, names)),
  };
}

export function scaleFor(column: Column, domain: Domain, count: number, lang: string): Scale {
  const { type, unit, values, levels, isOrdered = false } = column;
  if (type === 'text') return categoryScale(levels, isOrdered);
  if (type === 'date') return dateScale(domain, count, lang, unit);
  return numberScale(
    domain,
    count,
    lang,
    values.every((value) => !value || Number.isInteger(value)),
    column,
  );
}

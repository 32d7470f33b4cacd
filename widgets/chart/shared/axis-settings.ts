// What an author says about one axis: its scale, its limits, its number format and its reference lines.
import { asText, asValues, quote } from 'astro-lectern/widget';
import type { Column } from './columns.ts';
import { formatFor } from './format.ts';
import { patternFormat } from './number-format.ts';
import type { ParamReader } from './reader.ts';
import type { AxisParams } from './params.ts';

export type Side = 'x' | 'y';
type Params = ParamReader<AxisParams>;
type Kind = Pick<Column, 'type' | 'levels'>;

const MOST_LINES = 20;
const MOST_DIGITS = 20;
/** 2020, 2020-04, 2020-04-03 or 2020-04-03 10:30. */
const ISO_DATE = /^\d{4}(?:-\d\d(?:-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?)?)?)?$/;

interface ReferenceLine {
  at: number | 'mean' | 'median';
  label: string | undefined;
}

export interface AxisSettings {
  /** Where the axis is on the screen. */
  side: Side;
  isLog: boolean;
  /** An end that the author left open is infinite. */
  limits: [low: number, high: number];
  pattern: string | undefined;
  lines: ReferenceLine[];
}

/** A place on an axis, in its column's units, or NaN. */
function placeOn({ type, levels }: Kind, written: unknown): number {
  if (written instanceof Date) return type === 'date' ? written.getTime() : Number.NaN;
  const text = asText(written).trim();
  if (type === 'text') return levels.includes(text) ? levels.indexOf(text) : Number.NaN;
  if (type === 'number') return text && Math.abs(Number(text)) <= 1e300 ? Number(text) : Number.NaN;
  return ISO_DATE.test(text) ? Date.parse(text.includes(':') ? `${text.replace(' ', 'T')}Z` : text) : Number.NaN;
}

const exampleFor = ({ type, levels }: Kind): string =>
  type === 'date' ? '2020-04-03' : type === 'text' ? quote(levels[0]) : '10';

function readLimits(params: Params, side: Side, kind: Kind, isLog: boolean): AxisSettings['limits'] | undefined {
  const name = `${side}Limits` as const;
  const written = params.value(name);
  if (written === undefined) return undefined;
  if (kind.type === 'text') return params.refuse(name, 'This axis has categories. Choose among them with "filter".');
  const ends: unknown[] = Array.isArray(written) ? written : asText(written).split(',');
  const [low = 0, high = 0] = ends.map((end, index) =>
    end === null || end === undefined || /^\s*(?:auto|NA|)\s*$/.test(String(end))
      ? (index ? 1 : -1) * Infinity
      : placeOn(kind, end),
  );
  if (isLog && ((low <= 0 && low > -Infinity) || high <= 0)) return params.refuse(name, 'A log scale starts above 0.');
  if (ends.length === 2 && low < high) return [low, high];
  return params.refuse(name, `Give [lowest, highest], each like ${exampleFor(kind)}, or null for an open end.`);
}

function readPattern(params: Params, side: Side, kind: Kind): string | undefined {
  const name = `${side}Format` as const;
  const pattern = params.text(name);
  if (pattern === undefined) return undefined;
  if (kind.type !== 'number') return params.refuse(name, 'It is for an axis of numbers.');
  const hint = 'Give a d3 format in quotes, such as ",.0f", ".0%", "$,.2f", "~s" or ".1f kg".';
  // d3 would take a spreadsheet's 0.00 for no decimals.
  const isSpreadsheets = /^[#0,]*\.0+%?$/.test(pattern) && /^[#0]/.test(pattern);
  if (isSpreadsheets || Number(/^\D*(\d+)/.exec(pattern.split(' ')[0] ?? '')?.[1]) > MOST_DIGITS)
    return params.refuse(name, hint);
  try {
    patternFormat(pattern, 'en');
    return pattern;
  } catch {
    return params.refuse(name, hint);
  }
}

function readLines(params: Params, side: Side, kind: Kind, isLog: boolean): ReferenceLine[] {
  const name = `${side}Lines` as const;
  const written = [params.value(name) ?? []].flat();
  const lines = written.flatMap((line: unknown): ReferenceLine[] => {
    const { at = line, label } = asValues(line);
    const text = label === undefined ? undefined : asText(label);
    if ((at === 'mean' || at === 'median') && kind.type !== 'text') return [{ at, label: text }];
    const place = placeOn(kind, at);
    return Number.isNaN(place) || (isLog && place <= 0) ? [] : [{ at: place, label: text }];
  });
  if (lines.length === written.length && lines.length <= MOST_LINES) return lines;
  const example = exampleFor(kind);
  params.refuse(
    name,
    `Give up to ${MOST_LINES} places on that axis, each like ${example} or {at: ${example}, label: Target}.`,
  );
  return [];
}

export function readAxis(params: Params, side: Side, kind: Kind): AxisSettings {
  let isLog = params.choice(`${side}Scale`, ['linear', 'log'] as const) === 'log';
  if (isLog && kind.type !== 'number')
    isLog = params.refuse(`${side}Scale`, 'Only an axis of numbers has a log scale.') ?? false;
  return {
    side,
    isLog,
    limits: readLimits(params, side, kind, isLog) ?? [-Infinity, Infinity],
    pattern: readPattern(params, side, kind),
    lines: readLines(params, side, kind, isLog),
  };
}

export const NUMBERS: Kind = { type: 'number', levels: [] };

/** Charts are laid out in the logarithms of a log scale's values. A value that has none gives NaN. */
export const toAxis = ({ isLog }: Pick<AxisSettings, 'isLog'>, value: number): number =>
  isLog ? (value > 0 ? Math.log10(value) : Number.NaN) : value;

/** A range in the axis' units, with the author's limits in place of its ends. */
export function limited(axis: AxisSettings, [low, high]: [number, number]): [number, number] {
  const [from = low, to = high] = axis.limits.map((end) => (Number.isFinite(end) ? toAxis(axis, end) : undefined));
  if (from < to || !axis.limits.some(Number.isFinite)) return [from, to];
  const room = high - low || 1;
  return Number.isFinite(axis.limits[0]) ? [from, from + room] : [to - room, to];
}

/** How an axis' numbers are written in tooltips and tables. */
export const valueFormat = ({ pattern }: Pick<AxisSettings, 'pattern'>, lang: string): ((value: number) => string) =>
  pattern ? patternFormat(pattern, lang) : formatFor('number', lang);

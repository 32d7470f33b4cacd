import type { Place, Report } from '../../../base/diagnostics.ts';
import { suggestion } from '../../../base/text.ts';
import { asList, asText, isOn, isValues, type Values } from '../../../base/values.ts';
import { quote } from './cells.ts';
import { isTimeZone } from './time-zones.ts';

export type ColumnType = 'number' | 'date' | 'text';

/** Each of these overrules one of the reader's guesses. This type is public. */
export interface TableSettings {
  /** The line that has the columns' names, or `false` if none has. */
  header?: number | `${number}` | boolean;
  /** How many lines to leave out at the top, or a list of lines such as `[7, "20-22"]`. `[]` leaves out none. */
  skip?: number | string | readonly (number | string)[];
  /** Values that stand for "no value", such as `-99.99`. */
  missing?: number | string | readonly (number | string)[];
  /** The types of some columns, such as `{ zip: 'text' }`. */
  types?: Readonly<Record<string, ColumnType>>;
  /** The zone whose clock times are shown, such as `Asia/Tokyo` or `UTC`, or `as written`. */
  timeZone?: string;
  /** The decimal mark. */
  decimal?: '.' | ',';
  /** The character between cells. */
  delimiter?: string;
  /** A workbook's sheet, by name or counted from 1. */
  sheet?: string | number;
}

export type LineRange = [first: number, last: number];

/** The settings once checked, and the means to tell of a guess. */
export interface Reading {
  header?: number | boolean;
  skipTop?: number;
  skipLines?: LineRange[];
  missing?: string[];
  types: Map<string, ColumnType>;
  timeZone?: string;
  decimal?: '.' | ',';
  delimiter?: string;
  sheet?: string;
  /** False for a widget that passes on no settings. */
  hasSettings: boolean;
  report: Report;
  /** Where a setting is written. */
  placeOf(setting: string): Place;
  /** A hint that names a setting, if the widget has any. */
  advise(hint: string): string;
}

export const AS_WRITTEN = 'as written';
const TYPES: ColumnType[] = ['number', 'date', 'text'];
/** `7` or `20-22`. */
const LINES = /^\s*(\d+)(?:\s*[-–]\s*(\d+))?\s*$/;

type Refuse = (setting: keyof TableSettings, hint: string) => undefined;

function readHeader(text: string, refuse: Refuse): Reading['header'] {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  if (/^(?:false|f|no|none|off)$/i.test(text)) return false;
  return isOn(text) || refuse('header', 'Give the number of a line, counted from 1, or false.');
}

function readSkip(written: unknown, refuse: Refuse): Pick<Reading, 'skipTop' | 'skipLines'> | undefined {
  if (/^(?:0|false|none)$/.test(asText(written))) return { skipTop: 0, skipLines: [] };
  if (/^\d+$/.test(asText(written))) return { skipTop: Number(written) };
  const ranges = asList(written).map((text) => LINES.exec(text));
  if (isValues(written) || ranges.includes(null)) {
    return refuse('skip', 'Give a number of lines at the top, or a list of lines such as [7, "20-22"].');
  }
  return { skipLines: ranges.map((range): LineRange => [Number(range?.[1]), Number(range?.[2] ?? range?.[1])]) };
}

function readTypes(written: unknown, refuse: Refuse): Reading['types'] {
  const types: Reading['types'] = new Map();
  if (!isValues(written)) refuse('types', 'Write it like {zip: text}.');
  for (const [name, wanted] of Object.entries(isValues(written) ? written : {})) {
    const type = TYPES.find((known) => known === asText(wanted).toLowerCase());
    if (type) types.set(name, type);
    else refuse('types', `${suggestion(asText(wanted), TYPES)}The types are ${TYPES.join(', ')}.`);
  }
  return types;
}

/** Settings come from an author's YAML, so each is checked. One that makes no sense is a warning. */
export function checkSettings(given: TableSettings | undefined, placeOf: Reading['placeOf'], report: Report): Reading {
  const values: Values = { ...given };
  const refuse: Refuse = (setting, hint) =>
    void report.warn(placeOf(setting), `${quote(values[setting])} cannot be the setting "${setting}".`, hint);
  const read = <Value>(setting: keyof TableSettings, parse: (text: string) => Value): Value | undefined =>
    values[setting] === undefined || values[setting] === null ? undefined : parse(asText(values[setting]));
  return {
    header: read('header', (text) => readHeader(text, refuse)),
    ...read('skip', () => readSkip(values.skip, refuse)),
    missing: read('missing', () => asList(values.missing)),
    types: read('types', () => readTypes(values.types, refuse)) ?? new Map(),
    timeZone: read('timeZone', (text) =>
      text === AS_WRITTEN || isTimeZone(text) ? text : refuse('timeZone', 'Give a zone such as UTC or Asia/Tokyo.'),
    ),
    decimal: read('decimal', (text) => (text === '.' || text === ',' ? text : refuse('decimal', 'Give "." or ",".'))),
    delimiter: read('delimiter', (text) => {
      const character = text.replace(/^(?:tab|\\t)$/, '\t').replace(/^space$/, ' ');
      return /^[^"\n]$/.test(character) ? character : refuse('delimiter', 'Give one character, or tab or space.');
    }),
    sheet: read('sheet', (text) => text),
    hasSettings: given !== undefined,
    report,
    placeOf,
    advise: (hint) => (given ? hint : 'If that is wrong, edit the data so that it can be read in only one way.'),
  };
}

/** `types: {"Body mass": text}`, for a hint. */
export function typeSetting(column: string | undefined, type: ColumnType): string {
  return `types: {${/^\w+$/.test(column ?? '') ? column : JSON.stringify(column)}: ${type}}`;
}

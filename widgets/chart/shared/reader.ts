import { asList, asText, isOn, quote, suggestion, type Values, type WidgetContext } from 'astro-lectern/widget';
import { color } from 'd3-color';
import type { SharedParams } from './params.ts';
import { wordsOf, type ChartWords } from './words.ts';

/** Matches only the first comma in `teal, rgb(0, 114, 178)`. */
const COMMA_BETWEEN_COLORS = /,(?![^(]{0,30}\))/;

const SHARED: (keyof SharedParams)[] = [
  'data',
  'x',
  'y',
  'dateFormat',
  'interpolate',
  'colors',
  'width',
  'height',
  'label',
  'caption',
  'source',
  'filter',
  'wide',
  'header',
  'skip',
  'missing',
  'types',
  'timeZone',
  'decimal',
  'delimiter',
  'sheet',
  'xLimits',
  'xFormat',
  'yFormat',
  'xLines',
];

/** Reads a chart's parameters. One that makes no sense is a warning, and its default is used. */
export class ParamReader<Params = SharedParams> {
  readonly context: WidgetContext;
  readonly words: ChartWords;
  readonly #values: Values;

  constructor(values: Values, ownNames: (keyof Params & string)[], context: WidgetContext) {
    this.context = context;
    this.words = wordsOf(context);
    const known: string[] = [...SHARED, ...ownNames];
    this.#values = Object.fromEntries(Object.entries(values).filter(([name]) => known.includes(name)));
    for (const name of Object.keys(values)) {
      if (known.includes(name) || values[name] === undefined) continue;
      const hint = `${suggestion(name, known)}The parameters are ${known.join(', ')}.`;
      context.warn(`This chart has no parameter ${quote(name)}.`, hint, name);
    }
  }

  value(name: keyof Params & string): unknown {
    return this.#values[name] ?? undefined;
  }

  text(name: keyof Params & string): string | undefined {
    return this.value(name) === undefined ? undefined : asText(this.value(name));
  }

  flag(name: keyof Params & string): boolean | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    return isOn(text) || (/^(false|f|no|off)$/i.test(text) ? false : this.refuse(name, 'Write true or false.'));
  }

  number(name: keyof Params & string, low = -Infinity, high = Infinity): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const number = text.trim() ? Number(text.replace(/px$/, '')) : Number.NaN;
    if (Number.isFinite(number) && number >= low && number <= high) return number;
    return this.refuse(name, `Give a number${high < Infinity ? ` from ${low} to ${high}` : ''}.`);
  }

  choice<Choice extends string>(name: keyof Params & string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const fold = (written: string): string => written.toLowerCase().replace(/^curve|[-_ ]/g, '');
    const found = choices.find((choice) => fold(choice) === fold(text));
    return found ?? this.refuse(name, `${suggestion(text, choices)}The choices are ${choices.join(', ')}.`);
  }

  /** Colours as hex, which is safe in any attribute. */
  colors(name: keyof Params & string): string[] | undefined {
    if (this.value(name) === undefined) return undefined;
    const written = asList(this.value(name)).flatMap((text) => text.split(COMMA_BETWEEN_COLORS));
    const colors = written.flatMap((text) => color(text)?.formatHex() ?? []);
    if (colors.length > 0 && colors.length === written.length) return colors;
    return this.refuse(name, 'Give CSS colours such as teal or "#0072b2", in quotes if they start with #.');
  }

  refuse(name: keyof Params & string, hint: string): undefined {
    this.context.warn(`${quote(this.value(name))} cannot be this chart's ${name}, so the default is used.`, hint, name);
    return undefined;
  }
}

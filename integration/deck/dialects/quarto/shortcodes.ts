// `{{< meta title >}}` and its kin. One that is not known stays, and is reported with the other markup left as text.
import type { Place } from '../../../base/diagnostics.ts';
import { withoutReserved } from '../../../base/placeholders.ts';
import { escapeHtml } from '../../../base/text.ts';
import { asText, isValues, own, type Values } from '../../../base/values.ts';
import type { FileContext, LineContext } from '../../source/dialect.ts';
import { replaceFencedBlocks } from '../../source/fenced-blocks.ts';
import { inPlaceOf } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { unquote } from '../../source/properties.ts';
import { CODE_SPAN } from '../../source/scanner/syntax.ts';
import { readVariables } from './project.ts';
import { videoHtml } from './video.ts';

type Context = Pick<FileContext, 'file' | 'project' | 'report' | 'frontMatter'>;

/** What a shortcode holds, which is never the start of another. */
const INSIDE = String.raw`(?:(?!\{\{<|>\}\})[^]){1,2000}`;
/** `{{< var a >}}`, or one that is to be shown: `{{{< var a >}}}`. */
const SHORTCODE = String.raw`\{(?<escaped>\{\{<${INSIDE}>\}\})\}|\{\{<(?<inside>${INSIDE})>\}\}`;
const IN_CODE = new RegExp(SHORTCODE, 'g');
const IN_PROSE = new RegExp(String.raw`(?<comment><!--[^]*?(?:-->|$))|(?<code>${CODE_SPAN})|${SHORTCODE}`, 'g');
/** `clip.mp4`, `"my clip.mp4"` or `title="A wave"`. */
const ARGUMENT = /(?:([\w-]+)=)?("[^"]*"|'[^']*'|\S+)/g;
const ICON_SETS = new Set(['fa', 'ai', 'bi', 'iconify']);
const TITLE_KEYS = ['title', 'subtitle', 'author', 'institute', 'date', 'footer', 'description'];

/** `course.staff.1` is the first of `staff` under `course`. */
export function valueAt(values: Values, path: string): unknown {
  const step = (inner: unknown, key: string): unknown => {
    if (Array.isArray(inner)) return /^\d+$/.test(key) ? inner[Number(key) - 1] : undefined;
    return isValues(inner) ? own(inner, key) : undefined;
  };
  return own(values, path) ?? path.split('.').reduce(step, values);
}

function wordsOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(wordsOf).join(', ');
  return withoutReserved(asText(isValues(value) ? value.name : value))
    .trim()
    .replace(/\s*\n\s*/g, ' ');
}

class Shortcodes {
  readonly #context: Context;
  #variables: Values | undefined;

  constructor(context: Context) {
    this.#context = context;
  }

  /** In code, only values are filled in. */
  inCode(text: string, place: Place): string {
    return text.replace(
      IN_CODE,
      (whole, escaped?: string, inside = '') => escaped ?? this.#run(inside, place, true) ?? whole,
    );
  }

  inProse(text: string, place: Place): string {
    return text.replace(IN_PROSE, (whole, ...rest: unknown[]) => {
      const { comment, code, escaped, inside = '' } = rest.at(-1) as Record<string, string | undefined>;
      if (comment) return whole;
      if (code) return this.inCode(code, place);
      return escaped ? escaped.replace('{{<', '{{\\<') : (this.#run(inside, place, false) ?? whole);
    });
  }

  #run(inside: string, place: Place, isInCode: boolean): string | undefined {
    const written = [...inside.matchAll(ARGUMENT)].map(([, key, value = '']) => [key, unquote(value)] as const);
    const [name = '', first = ''] = written.flatMap(([key, value]) => (key ? [] : value));
    const options = new Map(written.flatMap(([key, value]) => (key ? [[key, value] as const] : [])));
    if (name === 'meta' || name === 'var') return this.#value(name, first, place, isInCode);
    if (isInCode) return undefined;
    if (name === 'video' && (first || options.has('src')))
      return videoHtml(first || asText(options.get('src')), options);
    if (name === 'kbd')
      return `<kbd>${escapeHtml(first || [...options].map(([system, keys]) => `${keys} (${system})`).join(', '))}</kbd>`;
    if (name === 'pagebreak') return '';
    if (!ICON_SETS.has(name)) return undefined;
    const message = `The icon "${inside.trim().slice(0, 40)}" needs an extension of Quarto's, so it is left out.`;
    this.#context.report.warn(place, message, 'Use an emoji or a picture in its place.');
    return '';
  }

  #value(name: 'meta' | 'var', key: string, place: Place, isInCode: boolean): string | undefined {
    const { frontMatter, report } = this.#context;
    const value = valueAt(name === 'meta' ? frontMatter : (this.#variables ??= readVariables(this.#context)), key);
    if (value !== undefined && value !== null) return wordsOf(value);
    // Code that names no value is an example.
    if (isInCode) return undefined;
    const source = name === 'meta' ? 'the front matter' : '_variables.yml';
    report.warn(
      place,
      `There is no "${key}" in ${source}, so this shortcode shows "??".`,
      `Add it to ${source}, or correct the name.`,
    );
    return '??';
  }
}

export function expandShortcodes(lines: Line[], context: LineContext): Line[] {
  if (!lines.some(({ text }) => text.includes('{{<'))) return lines;
  const shortcodes = new Shortcodes(context);
  const inCode = (line: Line): Line => ({ ...line, text: shortcodes.inCode(line.text, line.place) });
  const withCode = replaceFencedBlocks(lines, (block) =>
    /shortcodes="?false/.test(block.info) ? block.lines : block.lines.map(inCode),
  );
  return withCode.flatMap((line) => {
    if (line.isCode || !line.text.includes('{{<')) return line;
    const text = shortcodes.inProse(line.text, line.place);
    // A frame opens raw HTML, which would run on into the next line.
    return /^<(iframe|video) /.test(text) ? inPlaceOf(line, '', text, '') : { ...line, text };
  });
}

/** The front matter with the shortcodes in its title, authors and footer filled in. */
export function withShortcodesInTitles(context: FileContext): Values {
  const shortcodes = new Shortcodes(context);
  const fill = (value: unknown, key: string): unknown => {
    if (typeof value === 'string')
      return value.includes('{{<') ? shortcodes.inProse(value, context.placeOf(key)) : value;
    if (Array.isArray(value)) return value.map((inner) => fill(inner, key));
    return isValues(value)
      ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, fill(inner, key)]))
      : value;
  };
  const entries = Object.entries(context.frontMatter);
  return Object.fromEntries(entries.map(([key, value]) => [key, TITLE_KEYS.includes(key) ? fill(value, key) : value]));
}

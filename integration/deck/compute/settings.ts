import type { FrontMatter } from '../source/front-matter.ts';
import { asText, asValues, isOn, isValues, type Values } from '../../base/values.ts';
import { hasInlineCode } from './markers.ts';
import { slideFormat } from '../source/slide-format.ts';
import type { Traits } from '../source/dialect.ts';

function replaceCode(value: unknown, replace: (text: string) => string): unknown {
  if (typeof value === 'string') return hasInlineCode(value) ? replace(value) : value;
  if (Array.isArray(value)) return value.map((inner) => replaceCode(inner, replace));
  if (!isValues(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, replaceCode(inner, replace)]));
}

/** The texts in front matter that hold inline R, with the line of their key. */
export function codeInSettings({ values, lines }: FrontMatter): { key: string; text: string; line: number }[] {
  const found: { key: string; text: string; line: number }[] = [];
  for (const [key, value] of Object.entries(values)) {
    if (key !== 'params') replaceCode(value, (text) => String(found.push({ key, text, line: lines.get(key) ?? 1 })));
  }
  return found;
}

/** The keys that held inline R, with what R made of each text. */
export function knittedSettings(frontMatter: FrontMatter, texts: string[]): Values {
  const keys = new Set(codeInSettings(frontMatter).map(({ key }) => key));
  let next = 0;
  return Object.fromEntries(
    [...keys].map((key) => [key, replaceCode(frontMatter.values[key], () => texts[next++] ?? '')]),
  );
}

/** `params:` as written, for knitr to read with its `!r` tags. R's parser may refuse the rest of the front matter. */
export function paramsYaml(text: string, { lines, bodyLine }: FrontMatter): string {
  const start = lines.get('params');
  if (start === undefined) return '';
  const end = Math.min(bodyLine - 1, ...[...lines.values()].filter((line) => line > start));
  const block = text
    .split('\n')
    .slice(start - 1, end - 1)
    .join('\n');
  return `---\n${block.replace(/^\s*params/i, 'params').replace(/^[\t\xA0]+/gm, (indent) => '  '.repeat(indent.length))}\n---`;
}

/** The keys that change what chunks give. */
const CHUNK_KEY = /^(?:execute|knitr|engine|jupyter|echo|eval|warning|message|error|include|output|fig[-_]\w+)$/;

/** Those of a deck's settings that bear on its chunks, wherever they were written. */
export function chunkSettings(values: Values): unknown[] {
  return [values, slideFormat(values)?.options ?? {}].map((layer) =>
    Object.keys(layer)
      .filter((key) => CHUNK_KEY.test(key))
      .sort()
      .map((key) => [key, layer[key]]),
  );
}

/** Chunk defaults from `output:`, `format:` and Quarto's `execute:`, as an R list. Only numbers and truth values pass. */
export function chunkDefaults(values: Values, { hidesChunkCode }: Traits, body: string): string {
  const format = slideFormat(values);
  const written: Values = {
    ...(hidesChunkCode && { echo: false }),
    ...asValues(asValues(values.knitr).opts_chunk),
    ...values,
    ...format?.options,
    ...asValues(values.execute),
    ...asValues(format?.options.execute),
  };
  const switches = ['echo', 'eval', 'warning', 'message', 'error', 'include']
    .filter((name) => asText(written[name]))
    .map((name) => `${name} = ${isOn(written[name]) || written[name] === 'fenced' ? 'TRUE' : 'FALSE'}`);
  const sizes = ['width', 'height'].flatMap((name) => {
    const size = Number(written[`fig_${name}`] ?? written[`fig-${name}`]);
    return size > 0 && Number.isFinite(size) ? `fig.${name} = ${size}` : [];
  });
  const labels = hidesChunkCode ? 'quarto' : body.includes('\\@ref(') ? 'bookdown' : '';
  return `list(${[...switches, ...sizes, `lectern.labels = "${labels}"`].join(', ')})`;
}

// What a Jupyter kernel gave for a cell or a chunk, as Markdown.
import { stripVTControlCharacters } from 'node:util';
import { escapeHtml } from '../../../base/text.ts';
import { asList, asText, asValues, type Values } from '../../../base/values.ts';
import { joined } from './format.ts';
import { containedMarkdown } from './markdown.ts';

interface OutputContext {
  /** The cell's `#|` options. */
  options: Values;
  /** Keeps a picture, and returns the path by which Markdown names it. */
  addPicture(extension: string, content: Buffer): string;
  warn(message: string, hint: string): void;
}

const PICTURES = new Map([
  ['image/svg+xml', 'svg'],
  ['image/png', 'png'],
  ['image/jpeg', 'jpg'],
  ['image/gif', 'gif'],
  ['image/webp', 'webp'],
]);
/** The kinds of result that only Jupyter's own page can draw, such as `application/vnd.plotly.v1+json`. */
const INTERACTIVE = /^application\/(?:vnd\.(?:jupyter\.widget|plotly|bokeh|vega|holoviews)|javascript)/;
/** A script that counts on the RequireJS or the globals of Jupyter's page. */
const NEEDS_JUPYTER = /\brequire(?:js)?(?:\.config)?\(\s*[[{]|\b(?:Jupyter|IPython)\.notebook\b/;
/** The rules that pandas writes above each table. Ours take their place. */
const PANDAS_STYLE = /<style scoped>\s*\.dataframe[^<]*<\/style>/g;
const AS_PICTURE = 'Have the code draw a picture in its place, or hide the output with "#| output: false".';

/** A fenced block that nothing in `text` can close. */
export function fenced(info: string, text: string): string {
  const longest = (text.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const marker = '`'.repeat(longest + 1);
  return `${marker}${info}\n${text}\n${marker}`;
}

/** As a terminal leaves it: with no colour codes, and with only the last state of a progress bar. */
function printed(text: string, info = 'output'): string {
  const lines = stripVTControlCharacters(text).replaceAll('\b', '').split('\n');
  const shown = lines.map((line) => line.split('\r').findLast(Boolean) ?? '').join('\n');
  return shown.trim() ? fenced(info, shown.trimEnd().replace(/^\n+/, '')) : '';
}

/** The first picture among the forms of a result or an attachment. */
export function pictureIn(data: Values): { type: string; extension: string; content: Buffer } | undefined {
  const [type, extension] = [...PICTURES].find(([name]) => name in data) ?? [];
  if (!type || !extension) return undefined;
  const text = joined(data[type]);
  if (extension !== 'svg' || !text.includes('<')) return { type, extension, content: Buffer.from(text, 'base64') };
  // Inside a page an SVG needs no namespace, but as a file it does.
  const svg = /\bxmlns\s*=/.test(text) ? text : text.replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg"');
  return { type, extension, content: Buffer.from(svg.trimStart()) };
}

function pictureOf({ data, metadata }: Values, { options, addPicture, warn }: OutputContext): string {
  const picture = pictureIn(asValues(data));
  if (!picture) return '';
  if (picture.content.length === 0) warn('A picture in the output is empty.', 'Run the code again.');
  const { width, alt } = asValues(asValues(metadata)[picture.type]);
  const words = asText(options['fig-alt']) || asText(alt) || asText(options['fig-cap']);
  const size = Number(width) > 0 ? ` width="${Number(width)}"` : '';
  const source = addPicture(picture.extension, picture.content);
  return `<p><img src="${source}" alt="${escapeHtml(words.replace(/\s+/g, ' '))}"${size}></p>`;
}

/** The richest form of a result that a slide can show, in nbconvert's order. */
function resultOf(output: Values, context: OutputContext): string {
  const data = asValues(output.data);
  const html = joined(data['text/html']).replace(PANDAS_STYLE, '').trim();
  const hasScript = /<script\b/i.test(html);
  const hasPicture = [...PICTURES.keys()].some((type) => type in data);
  if (hasScript && hasPicture) return pictureOf(output, context);
  const needsJupyter = hasScript && NEEDS_JUPYTER.test(html);
  if (html && !needsJupyter) return fenced('{=html}', html);
  const markdown = (text: string): string => containedMarkdown(text, (_line, ...words) => context.warn(...words));
  if ('text/markdown' in data) return markdown(joined(data['text/markdown']));
  if ('text/latex' in data && !('image/svg+xml' in data)) return markdown(joined(data['text/latex']).trim());
  if (hasPicture) return pictureOf(output, context);
  if (needsJupyter || Object.keys(data).some((type) => INTERACTIVE.test(type))) {
    context.warn('This output is interactive and runs only in Jupyter, so it is left out.', AS_PICTURE);
    return '';
  }
  const [unknown] = Object.keys(data).filter((type) => !type.startsWith('text/'));
  if (unknown) context.warn(`Output of the type ${unknown} cannot be shown on a slide.`, AS_PICTURE);
  return printed(joined(data['text/plain']));
}

/** A kernel sends what is printed in pieces, which may end within a line. */
function joinStreams(outputs: Values[]): Values[] {
  const whole: Values[] = [];
  for (const output of outputs) {
    const last = whole.at(-1);
    const isStream = output.output_type === 'stream';
    if (isStream && last?.output_type === 'stream' && last.name === output.name)
      last.text = asText(last.text) + joined(output.text);
    else whole.push(isStream ? { ...output, text: joined(output.text) } : output);
  }
  return whole;
}

function blockOf(output: Values, context: OutputContext): string {
  if (output.output_type === 'stream') {
    const text = asText(output.text);
    const isMarkdown = output.name !== 'stderr' && (context.options.output ?? context.options.results) === 'asis';
    return isMarkdown ? containedMarkdown(text, (_line, ...words) => context.warn(...words)) : printed(text);
  }
  if (output.output_type !== 'error') return resultOf(output, context);
  const traceback = asList(output.traceback).join('\n') || `${asText(output.ename)}: ${asText(output.evalue)}`;
  return printed(traceback, 'output {.notebook-error}');
}

/** Empty when there is nothing to show. */
export function outputsAsMarkdown(outputs: Values[], context: OutputContext): string {
  const { options } = context;
  const blocks = joinStreams(outputs).flatMap((output) => blockOf(output, context) || []);
  // Printed Markdown may hold headings that start slides, which they cannot do inside a div.
  if (blocks.length === 0 || (options.output ?? options.results) === 'asis') return blocks.join('\n\n');
  const label = /^(?:fig|tbl)-[\w-]+$/.test(asText(options.label)) ? ` #${asText(options.label)}` : '';
  const step = options['output-location'] === 'fragment' ? ' .fragment' : '';
  const caption = asList(options['fig-cap'] ?? options['tbl-cap']).join(' ');
  return [`::: {.notebook-output${step}${label}}`, ...blocks, ...(caption ? [caption] : []), ':::'].join('\n\n');
}

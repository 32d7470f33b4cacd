import { asText, asValues, merge, type Values } from '../../base/values.ts';
import { tryYaml } from '../../base/yaml/read.ts';
import type { FencedBlock } from '../source/fenced-blocks.ts';
import type { Line } from '../source/model.ts';

export interface Chunk {
  /** In lower case. */
  engine: string;
  /** By Quarto's names, so `fig.cap` is `fig-cap`. */
  options: Values;
  /** Without the lines of options. */
  code: Line[];
}

/** The engines whose code a tool runs. `{mermaid}` and the like are left to widgets. */
const HEADER =
  /^\{(r|rscript|python|julia|bash|sh|zsh|sql|stan|stata|sas|octave|rcpp|ojs|dot|tikz|css|js|asis|webr-r|pyodide-python)(?:[\s,]+(.*))?\}$/is;
/** `{pyodide}`, `{webr-r}` or `{python .live}`, which run in the page. */
const LIVE_ENGINE = /^\{\s*(?:pyodide|webr)\b/i;
const LIVE_CLASS = /[\s,{]\.live(?![\w.-])/;
/** `#| echo: false`, in the comments of R, JavaScript or SQL. */
const OPTION_LINE = /^[\s>]*(?:#|\/\/|--) ?\| ?/;
/** A string, or any one character. */
const PIECE = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^]/g;
const MAX_LENGTH = 5000;

/** The arguments of an R call, as far as its closing bracket. */
function splitArguments(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [piece] of text.slice(0, MAX_LENGTH).matchAll(PIECE)) {
    if ('([{'.includes(piece)) depth++;
    if (')]}'.includes(piece) && --depth < 0) break;
    if (piece === ',' && depth === 0) items.push('');
    else items[items.length - 1] += piece;
  }
  return items.map((item) => item.trim());
}

/** A truth value or a string as itself, and any other expression as written. */
function valueOf(code: string): unknown {
  if (/^(TRUE|T|FALSE|F)$/i.test(code)) return /^t/i.test(code);
  return /^(["']).*\1$/s.test(code) ? code.slice(1, -1).replace(/\\(.)/g, '$1') : code;
}

/** `setup, echo = FALSE, fig.cap = "Tides"`. */
export function readArguments(text: string): Values {
  const entries = splitArguments(text).flatMap((item, index): [string, unknown][] => {
    const [, label, name, value = ''] = /^(?:([\w.-]+)\s+)??([\w.-]+)\s*=(.*)$/s.exec(item) ?? [];
    if (name === undefined) return index === 0 && item ? [['label', valueOf(item)]] : [];
    return [...(label ? [['label', label] as [string, string]] : []), [name, valueOf(value.trim())]];
  });
  return withDashes(Object.fromEntries(entries));
}

/** The options that some R code gives all later chunks, with `opts_chunk$set()`. */
export function defaultsSetBy(source: string): Values {
  const call = /^[^#\n]*?opts_chunk\$set\(/m.exec(source);
  const { label: _label, ...options }: Values = call ? readArguments(source.slice(call.index + call[0].length)) : {};
  return options;
}

export function withDashes(options: Values): Values {
  return merge(Object.fromEntries(Object.entries(options).map(([name, value]) => [name.replaceAll('.', '-'), value])));
}

/** YAML, or as in a chunk's header. Where the YAML is faulty, each line that can be read still counts. */
function readOptionLines(lines: string[]): Values {
  if (/^[\w.]+\s*=/.test(lines[0] ?? '')) return readArguments(lines.join(' '));
  const read = (text: string): unknown => tryYaml(text.replace(/:\s+!(?:expr|r)\s/g, ': '));
  const whole = read(lines.join('\n'));
  return withDashes(whole ? asValues(whole) : Object.assign({}, ...lines.map((line) => merge(asValues(read(line))))));
}

/** The `#|` lines at the top of some code, and the rest. */
export function splitOptions(body: Line[]): Pick<Chunk, 'options' | 'code'> {
  const firstCode = body.findIndex(({ text }) => !OPTION_LINE.test(text) && text.trim());
  const count = firstCode < 0 ? body.length : firstCode;
  const optionLines = body.slice(0, count).filter(({ text }) => text.trim());
  if (optionLines.length === 0) return { options: {}, code: body };
  const options = readOptionLines(optionLines.map(({ text }) => text.replace(OPTION_LINE, '')));
  return { options, code: body.slice(count) };
}

export function runsInPage({ info }: FencedBlock): boolean {
  return LIVE_ENGINE.test(info) || LIVE_CLASS.test(info);
}

export function readChunk({ info, body }: FencedBlock): Chunk | undefined {
  const [, engine, header = ''] = HEADER.exec(info) ?? [];
  if (!engine || LIVE_CLASS.test(info)) return undefined;
  const { options: written, code } = splitOptions(body);
  // These two run in the browser, where their code is seen unless it only sets things up.
  const [, language] = engine.split('-');
  const implied = language ? { echo: written.context !== 'output', include: written.context !== 'setup' } : {};
  return {
    engine: (language ?? engine).toLowerCase(),
    options: merge(implied, readArguments(header), written),
    code,
  };
}

/** What an option says, or `undefined` when only running it would tell. `echo = 2:3` picks lines, so it is on. */
export function switchOf(value: unknown): boolean | undefined {
  const text = asText(value);
  if (/^(false|f|no|off)$/i.test(text)) return false;
  return Array.isArray(value) || /^(true|t|yes|on|fenced|c?[\d\s:,()c-]+)$/i.test(text) ? true : undefined;
}

// What a deck's preamble defines: `header-includes`, the files that it includes, and `\newcommand` lines among its slides.
import { dirname } from 'node:path';
import { Problem, type Place, type Report } from '../../../../base/diagnostics.ts';
import { unfold } from '../../../../base/placeholders.ts';
import { asText, asValues, isValues } from '../../../../base/values.ts';
import type { LineContext } from '../../../source/dialect.ts';
import type { Line } from '../../../source/model.ts';
import { slideFormat } from '../../../source/slide-format.ts';
import { depthChange } from './extent.ts';
import { Reader } from './reader.ts';
import { definedColor } from './values.ts';

export interface Macro {
  /** Whether it uses itself, once that has been looked into. */
  isEndless?: boolean;
  body: string;
  count: number;
  /** The first argument's default, which makes it optional. */
  fallback?: string;
}

export interface Preamble {
  /** An environment is two macros, as in LaTeX: `begin:name` and `end:name`. */
  macros: Map<string, Macro>;
  colors: Map<string, string>;
  pictureFolders: string[];
  /** The number of each labelled figure and table. */
  labels: Map<string, number>;
  isBeamer: boolean;
  /** How much more LaTeX the deck's macros may produce. */
  budget: number;
  context?: LineContext;
}

const MAX_INCLUDE_DEPTH = 10;
const MAX_DEFINITION_LINES = 50;
const EXPANSION_BUDGET = 500_000;
/** A line that starts with `\newcommand`, `\def`, `\definecolor`, `\input` or their kin. */
const DEFINITION =
  /^\\(?:(?:re)?new(?:command|environment)|providecommand|DeclareMathOperator|def|let|definecolor|colorlet|graphicspath|usepackage)(?![a-z])/;
/** `\begin{figure}`, `\end{table}` or `\label{a}`. */
const FLOAT_OR_LABEL = /\\(begin|end)\{(figure|table)\}|\\label\{([^{}]*)\}/g;

/** A deck's lines and its tokens share only its report. */
const preambles = new WeakMap<Report, Preamble>();

export function preambleOf(report: Report): Preamble {
  const preamble = preambles.get(report) ?? {
    macros: new Map(),
    colors: new Map(),
    pictureFolders: [''],
    labels: new Map(),
    isBeamer: false,
    budget: EXPANSION_BUDGET,
  };
  preambles.set(report, preamble);
  return preamble;
}

function readMacro(reader: Reader): Macro {
  const count = Math.min(9, Number(reader.optional()) || 0);
  const fallback = reader.optional();
  return { count, fallback, body: reader.argument() };
}

/** Reads a definition, if the command that was just taken starts one. */
export function readDefinition(command: string, reader: Reader, { macros, colors, pictureFolders }: Preamble): boolean {
  if (!DEFINITION.test(`\\${command}`) || command === 'usepackage') return false;
  const isStarred = reader.take(/^\*/) !== '';
  reader.optional('<>');
  const written = reader.argument().trim();
  const name = written.slice(1);
  if (command.endsWith('command')) macros.set(name, readMacro(reader));
  else if (command.endsWith('environment')) {
    macros.set(`begin:${written}`, readMacro(reader)).set(`end:${written}`, { count: 0, body: reader.argument() });
  } else if (command === 'DeclareMathOperator') {
    macros.set(name, { count: 0, body: `\\operatorname${isStarred ? '*' : ''}{${reader.argument()}}` });
  } else if (command === 'def') {
    const parameters = reader.take(/^[^{}\\]*/).trim();
    const body = reader.argument();
    if (/^(?:#\d)*$/.test(parameters)) macros.set(name, { count: parameters.length / 2, body });
  } else if (command === 'let') {
    reader.take(/^\s*=/);
    const original = reader.argument();
    if (original !== '\\relax') macros.set(name, macros.get(original.slice(1)) ?? { count: 0, body: original });
  } else if (command === 'graphicspath') pictureFolders.push(...(written.match(/[^{}\s][^{}]*/g) ?? []));
  else {
    const color = definedColor(command === 'colorlet' ? undefined : reader.argument(), reader.argument(), colors);
    if (color) colors.set(written, color);
  }
  return true;
}

function readFile(path: string, place: Place, context: LineContext, via: string[], isOptional = false): void {
  const { project, report, file: deck } = context;
  const folders = [dirname(deck), dirname(place.file)];
  const file = project.find(path, folders, place) ?? project.find(`${path}.tex`, folders, place);
  if (!file) {
    const hint = 'Put it beside the deck, or correct the path.';
    if (!isOptional)
      report.warn(place, `The preamble "${path}" is missing, so its macros are unknown.`, hint, 'missing-file');
  } else if (via.includes(file) || via.length >= MAX_INCLUDE_DEPTH) {
    const chain = [...via, file].map((included) => project.display(included)).join(' → ');
    report.warn(
      place,
      `These preambles include each other, or nest over ${MAX_INCLUDE_DEPTH} deep: ${chain}.`,
      'Remove an \\input.',
    );
  } else readLatex(project.readText(file, report), { file, line: 1 }, context, [...via, file]);
}

function readLatex(latex: string, place: Place, context: LineContext, via: string[] = []): void {
  const preamble = preambleOf(context.report);
  if (!latex.includes('\\') || (preamble.budget -= latex.length) < 0) return;
  try {
    const reader = new Reader(latex);
    for (let piece; (piece = reader.next());) {
      if (piece.kind !== 'command' || readDefinition(piece.value, reader, preamble)) continue;
      const here = { ...place, line: (place.line ?? 1) + (via.length ? piece.line : 0) };
      if (piece.value === 'input') readFile(reader.argument(), here, context, via);
      if (piece.value !== 'usepackage') continue;
      reader.optional();
      readFile(`${reader.argument()}.sty`, here, context, via, true);
    }
  } catch (error) {
    if (error instanceof Problem) context.report.warn(place, error.message, error.diagnostic.hint);
    else context.report.warn(place, 'This preamble cannot be read as LaTeX.', 'Check that its braces are closed.');
  }
}

function readFrontMatter(context: LineContext): void {
  const place = { file: context.file, line: 1 };
  for (const values of [context.frontMatter, slideFormat(context.frontMatter)?.options ?? {}]) {
    const { in_header: header, before_body: beforeBody } = asValues(values.includes);
    for (const entry of [header, beforeBody, values['include-in-header']].flat()) {
      const path = asText(isValues(entry) ? entry.file : entry);
      if (/\.(?:tex|sty)$/i.test(path)) readLatex(`\\input{${path}}`, place, context);
      if (isValues(entry)) readLatex(asText(entry.text), place, context);
    }
    readLatex([values['header-includes']].flat().map(asText).join('\n'), place, context);
  }
}

/** Takes out the definitions among the slides. One that defines a name again stays, to take effect from there on. */
function takeDefinitions(lines: Line[], context: LineContext): Line[] {
  const { macros } = preambleOf(context.report);
  const kept: Line[] = [];
  for (let index = 0, line; (line = lines[index]); index++) {
    const isDefinition =
      DEFINITION.test(line.text) || /^\\input\{[^{}]*(?:macro|preamble|header|def|command)/i.test(line.text);
    const name = /^\\[a-zA-Z]+\*?\{?\\([a-zA-Z]+)/.exec(line.text)?.[1] ?? '';
    const taken = [line.text];
    let depth = isDefinition ? depthChange(line.text, false) : 0;
    for (let next; depth > 0 && taken.length < MAX_DEFINITION_LINES && (next = lines[index + taken.length]);) {
      depth += depthChange(next.text, false);
      taken.push(next.text);
    }
    if (!isDefinition || line.isCode || depth > 0 || macros.has(name)) kept.push(line);
    else {
      readLatex(unfold(taken.join('\n')), line.place, context);
      index += taken.length - 1;
    }
  }
  return kept;
}

function numberFloats(lines: Line[], labels: Preamble['labels']): void {
  const counts = new Map<string, number>();
  let number = 0;
  for (const [, side, kind = '', label] of lines.flatMap(({ text }) => [...text.matchAll(FLOAT_OR_LABEL)])) {
    if (side === 'begin') counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if (side) number = side === 'begin' ? (counts.get(kind) ?? 0) : 0;
    else if (label && number) labels.set(label, number);
  }
}

/** A pass over lines. Formulas get the macros too, as if they stood under `math:` in the front matter. */
export function readPreamble(lines: Line[], context: LineContext): Line[] {
  const { frontMatter, report, foundFrontMatter } = context;
  preambles.delete(report);
  const isBeamer = /beamer|binb::/i.test(`${slideFormat(frontMatter)?.name} ${asText(frontMatter.dialect)}`);
  const { macros, labels } = Object.assign(preambleOf(report), { context, isBeamer });
  readFrontMatter(context);
  const kept = takeDefinitions(lines, context);
  numberFloats(kept, labels);
  // After `\let\old\x`, a new `\x` that is built on `\old` would call itself.
  for (const [name, { body }] of macros) {
    if (macros.get(body.slice(1))?.body.includes(`\\${name}`)) macros.delete(body.slice(1));
  }
  const commands = [...macros].filter(([name]) => !name.includes(':'));
  const entries = commands.map(([name, { body, count, fallback }]) => [name, [body, count, fallback]]);
  if (entries.length) foundFrontMatter.math = { macros: Object.fromEntries(entries) };
  return kept;
}

import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fail, messageOf } from '../../base/diagnostics.ts';
import { isInside, kindOf, type Project } from '../../base/project.ts';
import { isValues, type Values } from '../../base/values.ts';
import { fingerprint, fingerprintsOf } from './inputs.ts';

const VERSION = 1;
const OUTPUT = 'output.json';
/** Stands for the folder of figures, so that a deck and its frozen output can be renamed together. */
export const FIGURES = 'lectern-figures/';

/** What a deck's htmlwidgets need, in order. Each is a URL, or a path in the frozen folder. */
export interface Dependencies {
  css: string[];
  js: string[];
  /** HTML for the page's head. */
  head?: string;
}

/** What knitting a deck gave, as output.json holds it. */
export interface Frozen {
  /** The fingerprint of the deck. */
  source: string;
  /** The fingerprint of what else decides its results: its project's options for chunks, and the code that it includes. */
  context?: string;
  /** The fingerprints of the files that it reads. */
  inputs: Values;
  frontMatter: Values;
  /** The files beside output.json: figures, and the libraries of htmlwidgets. */
  figures: string[];
  hasWidgets: boolean;
  /** Output that an earlier release froze has none, even if it has widgets. */
  dependencies?: Dependencies;
  warnings?: [line: number, message: string, hint: string][];
  /** Each line of Markdown after the line of the deck that it came from. */
  lines: [number, string][];
}

/** `intro.knit` for `intro.deck.Rmd`. */
export function frozenFolder(file: string): string {
  return file.replace(/(\.deck)?\.[rq]md$/i, '.knit');
}

function isFrozen(json: unknown): json is Frozen {
  if (!isValues(json) || json.version !== VERSION) return false;
  const { inputs, frontMatter, figures, lines, warnings = [] } = json;
  const isLine = (line: unknown): boolean =>
    Array.isArray(line) && typeof line[0] === 'number' && typeof line[1] === 'string';
  if (!Array.isArray(warnings) || !warnings.every(isLine)) return false;
  const hasFigures = Array.isArray(figures) && figures.every((name) => typeof name === 'string');
  return isValues(inputs) && isValues(frontMatter) && hasFigures && Array.isArray(lines) && lines.every(isLine);
}

function readOutput(folder: string): Frozen | undefined {
  try {
    const json: unknown = JSON.parse(readFileSync(join(folder, OUTPUT), 'utf8').replace(/^\uFEFF/, ''));
    return isFrozen(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

/** A deck's frozen output, or why it cannot be used. A data file that is not there, being private, is no reason. */
export function readFrozen(file: string, text: string, project: Project): Frozen | string {
  const folder = frozenFolder(file);
  const name = project.display(folder);
  if (kindOf(join(folder, OUTPUT)) !== 'file') return `This deck has no frozen output in ${name}`;
  const frozen = readOutput(folder);
  if (!frozen) return `${name}/${OUTPUT} is damaged or from another version of Lectern`;
  if (frozen.source !== fingerprint(text)) return `This deck has changed since it was knitted, so ${name} is stale`;
  const inputs = fingerprintsOf(Object.keys(frozen.inputs), file, project);
  const [changed] = [...inputs].find(([input, print]) => frozen.inputs[input] !== print) ?? [];
  if (changed) return `"${changed}" has changed since this deck was knitted, so ${name} is stale`;
  const lost = frozen.figures.find((figure) => kindOf(join(folder, figure)) !== 'file');
  return lost ? `The ${lost.startsWith('libs/') ? 'file' : 'figure'} ${name}/${lost} is missing` : frozen;
}

/** A file that has not changed is left alone, and one that has is never seen half written. */
function update(path: string, content: Buffer): void {
  if (kindOf(path) === 'file' && readFileSync(path).equals(content)) return;
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${process.pid}.tmp`);
  writeFileSync(draft, content);
  renameSync(draft, path);
}

/** Writes the output and its figures, and removes the figures of the last run that are no longer drawn. */
export function freeze(file: string, frozen: Frozen, figures: Map<string, Buffer>): void {
  const folder = frozenFolder(file);
  const { lines, ...rest } = frozen;
  // One line of Markdown to a line of JSON keeps diffs readable.
  const head = JSON.stringify({ version: VERSION, ...rest }, undefined, 2).slice(0, -2);
  const json = `${head},\n  "lines": [\n${lines.map((line) => `    ${JSON.stringify(line)}`).join(',\n')}\n  ]\n}\n`;
  try {
    const old = (readOutput(folder)?.figures ?? [])
      .filter((name) => !figures.has(name))
      .map((name) => resolve(folder, name));
    for (const path of old) if (isInside(folder, path)) rmSync(path, { force: true });
    for (const [name, content] of figures) update(join(folder, name), content);
    update(join(folder, OUTPUT), Buffer.from(json));
  } catch (error) {
    fail(
      { file, line: 1 },
      `The output of the code cannot be saved: ${messageOf(error)}`,
      "Check the permissions of the deck's folder.",
    );
  }
}

// The JSON of a Jupyter notebook, in its formats 3 and 4.
import { fail, messageOf } from '../../../base/diagnostics.ts';
import { countNewlines } from '../../../base/text.ts';
import { asText, asValues, isValues, type Values } from '../../../base/values.ts';

export interface Cell {
  /** Counted from 1, skipped cells included. */
  number: number;
  type: string;
  source: string;
  metadata: Values;
  outputs: Values[];
  attachments: Values;
}

export interface Notebook {
  cells: Cell[];
  /** The language of its code cells. */
  language: string;
}

const SAVE_AGAIN = 'Open it in Jupyter and save it again, or restore it from version control.';
/** What format 3 called each kind of result. */
const OLD_TYPES = {
  text: 'text/plain',
  html: 'text/html',
  latex: 'text/latex',
  svg: 'image/svg+xml',
  png: 'image/png',
  jpeg: 'image/jpeg',
};

/** A notebook holds a text either whole or as a list of its lines. */
export function joined(value: unknown): string {
  return (Array.isArray(value) ? value.map(asText).join('') : asText(value)).replaceAll('\r\n', '\n');
}

function fromOldOutput(output: Values): Values {
  if (output.output_type === 'stream') return { ...output, name: output.stream };
  if (output.output_type === 'pyerr') return { ...output, output_type: 'error' };
  const present = Object.entries(OLD_TYPES).filter(([name]) => name in output);
  return { data: Object.fromEntries(present.map(([name, type]) => [type, output[name]])) };
}

function readCell(cell: Values, number: number, isOld: boolean): Cell {
  const source = joined(cell.source ?? cell.input);
  const outputs = Array.isArray(cell.outputs) ? cell.outputs.map(asValues) : [];
  const isHeading = cell.cell_type === 'heading';
  const hashes = '#'.repeat(Math.min(6, Math.max(1, Number(cell.level) || 1)));
  return {
    number,
    type: isHeading ? 'markdown' : asText(cell.cell_type),
    source: isHeading ? `${hashes} ${source.replaceAll('\n', ' ')}` : source,
    metadata: asValues(cell.metadata),
    outputs: isOld ? outputs.map(fromOldOutput) : outputs,
    attachments: asValues(cell.attachments),
  };
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lineAt = (offset: number): number => countNewlines(text, 0, offset) + 1;
    const conflict = text.search(/^<{7} /m);
    if (conflict >= 0)
      fail({ file, line: lineAt(conflict) }, 'This notebook has a merge conflict.', 'Resolve it, as with nbdime.');
    if (text.startsWith('version https://git-lfs'))
      fail({ file, line: 1 }, 'This is a pointer of Git LFS, and not the notebook.', 'Run "git lfs pull".');
    // The parser's own message may quote a private cell.
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = lineAt(Number(position ?? (messageOf(error).includes('end of JSON') ? text.length : 0)));
    return fail({ file, line }, 'This notebook is cut short or damaged: it is not valid JSON.', SAVE_AGAIN);
  }
}

export function parseNotebook(text: string, file: string): Notebook {
  const json = asValues(parseJson(text, file));
  const sheets = Array.isArray(json.worksheets) ? json.worksheets : undefined;
  const cells: unknown = sheets?.flatMap((sheet) => asValues(sheet).cells) ?? json.cells;
  if (!Array.isArray(cells)) fail({ file, line: 1 }, 'This is not a notebook: it has no list of cells.', SAVE_AGAIN);
  const { language_info: info, kernelspec } = asValues(json.metadata);
  const language = asText(asValues(info).name) || asText(asValues(kernelspec).language) || 'python';
  return {
    language: language.toLowerCase().replace(/[^\w+#-]/g, ''),
    cells: cells.map((cell: unknown, index) => {
      const source = isValues(cell) && asText(cell.cell_type) ? (cell.source ?? cell.input ?? '') : undefined;
      if (typeof source !== 'string' && !Array.isArray(source))
        fail({ file, line: 1 }, `Cell ${index + 1} is damaged: it lacks its type or its text.`, SAVE_AGAIN);
      return readCell(asValues(cell), index + 1, Boolean(sheets));
    }),
  };
}

/** Where each cell's text starts in the file, and whether it has a line there for each of its own. */
export function sourceLines(text: string): { line: number; isList: boolean }[] {
  const indent = /^([ \t]*)"cell_type"/m.exec(text)?.[1];
  if (indent === undefined) return [];
  const key = new RegExp(`^${indent}"(?:source|input)" ?:`);
  return text.split('\n').flatMap((line, index) => {
    if (!key.test(line)) return [];
    const isList = line.trimEnd().endsWith('[');
    return { line: index + (isList ? 2 : 1), isList };
  });
}

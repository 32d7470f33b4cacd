// Python chunks and inline Python, as Markdown with their results.
import { asText, merge, type Values } from '../../../base/values.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { switchOf, withDashes } from '../chunk-options.ts';
import { FIGURES, type Frozen } from '../frozen.ts';
import type { Held } from '../held.ts';
import type { Job } from '../job.ts';
import { joined } from '../notebook/format.ts';
import { fenced, outputsAsMarkdown } from '../notebook/outputs.ts';
import { defaultOptions, isOffIn, shownOutputs, showsCode } from '../notebook/visibility.ts';
import { runInKernel, type KernelChunk } from './kernel.ts';

interface PythonOutput {
  /** For each held piece. */
  results: string[];
  figures: Map<string, Buffer>;
  warnings: NonNullable<Frozen['warnings']>;
}

function defaultsOf({ settings, traits }: Job): Values {
  const all = withDashes({ ...settings, ...slideFormat(settings)?.options });
  const sizes = { 'fig-width': all['fig-width'] ?? all.fig_width, 'fig-height': all['fig-height'] ?? all.fig_height };
  const options = merge(sizes, defaultOptions(settings, Boolean(traits.hidesChunkCode)));
  return options.enabled === false ? { ...options, eval: false } : options;
}

function forKernel({ kind, code, line, options }: Held): KernelChunk {
  const inches = (name: string, usual: number): number => (Number(options[name]) > 0 ? Number(options[name]) : usual);
  const isInline = kind === 'inline';
  return {
    code: isInline ? `print((${code}), end="")` : code,
    line,
    isInline,
    mayFail: !isInline && switchOf(options.error) === true,
    size: [inches('fig-width', 8), inches('fig-height', 4.5)],
  };
}

/** What inline code printed, as text that Markdown leaves alone. */
function inlineResult(outputs: Values[]): string {
  const printed = outputs.filter(({ name }) => name === 'stdout').map(({ text }) => joined(text));
  return printed
    .join('')
    .replace(/\s+/g, ' ')
    .replace(/[\\`*_[\]<>$&|]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export async function runPython(held: Held[], job: Job): Promise<PythonOutput> {
  const defaults = defaultsOf(job);
  const pieces = held.map((piece) => ({ ...piece, options: merge(defaults, piece.options) }));
  const run = pieces.filter(
    ({ kind, options }) => kind === 'inline' || (kind === 'chunk' && !isOffIn(options, 'eval')),
  );
  const all = run.length ? await runInKernel(run.map(forKernel), job) : [];
  const outputsOf = new Map(run.map((piece, index) => [piece, all[index] ?? []]));

  const figures: PythonOutput['figures'] = new Map();
  const warnings: PythonOutput['warnings'] = [];
  const results = pieces.map((piece) => {
    const { kind, code, line, options } = piece;
    const outputs = outputsOf.get(piece) ?? [];
    if (kind !== 'chunk') return inlineResult(outputs);
    for (const name of ['eval', 'echo', 'include'].filter((key) => key in options)) {
      if (switchOf(options[name]) !== undefined) continue;
      warnings.push([line, `The option ${name} of a Python chunk cannot be R code.`, 'Write true or false.']);
    }
    const steps = asText(options['code-line-numbers']).replaceAll('"', '');
    const source = fenced(`python${steps && ` {code-line-numbers="${steps}"}`}`, code.trimEnd());
    const shown = outputsAsMarkdown(shownOutputs(outputs, options), {
      options,
      warn: (message, hint) => warnings.push([line, message, hint]),
      addPicture: (extension, content) => {
        const name = `python-figure-${figures.size + 1}.${extension}`;
        figures.set(name, content);
        return FIGURES + name;
      },
    });
    return [showsCode(options) && code.trim() ? source : '', shown].filter(Boolean).join('\n\n');
  });
  return { results, figures, warnings };
}

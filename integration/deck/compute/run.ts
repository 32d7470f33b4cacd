// Runs all the code of a deck: R in knitr, and Python in a Jupyter kernel.
import { Problem } from '../../base/diagnostics.ts';
import type { Frozen } from './frozen.ts';
import { hold, putBack, sharesVariables, type HeldBody } from './held.ts';
import { Missing, type Job } from './job.ts';
import { hasCode, unmark } from './markers.ts';
import { runPython } from './python/index.ts';
import { runKnitr } from './rscript.ts';
import { codeInSettings, knittedSettings } from './settings.ts';

export interface Output extends Omit<Frozen, 'source' | 'inputs' | 'figures'> {
  /** The files to keep beside it, by name. */
  files: Map<string, Buffer>;
}

const hasR = ({ rest }: HeldBody, job: Job): boolean =>
  hasCode(rest.body) || codeInSettings(job.frontMatter).length > 0;

export function hasCodeToRun(job: Job): boolean {
  const body = hold(job.written, true);
  return hasR(body, job) || body.held.some(({ kind }) => kind !== 'verbatim');
}

async function runR(body: HeldBody, job: Job): Promise<Output> {
  const { rest } = body;
  if (!hasR(body, job)) {
    const lines = rest.body.split('\n').map((text, index): [number, string] => [rest.placeOfLine(index).line, text]);
    return { lines, frontMatter: {}, hasWidgets: false, files: new Map() };
  }
  const { markdown, files, dependencies } = await runKnitr({ ...job, written: rest });
  const { lines, sourceLines, settings } = unmark(markdown);
  return {
    frontMatter: knittedSettings(job.frontMatter, settings),
    hasWidgets: dependencies !== undefined,
    dependencies,
    lines: lines.map((line, index) => [sourceLines[index] ?? 1, line]),
    files,
  };
}

async function runBoth(body: HeldBody, job: Job): Promise<Output> {
  const { rest, held } = body;
  // The language that comes first runs first, since it may write a file for the other.
  const beforePython = rest.body.slice(0, Math.max(0, rest.body.indexOf('lectern-held-')));
  const early = hasCode(beforePython) ? await runR(body, job) : undefined;
  const { results, figures, warnings } = await runPython(held, job);
  const output = early ?? (await runR(body, job));
  return {
    ...output,
    lines: putBack(output.lines, held, results),
    files: new Map([...output.files, ...figures]),
    warnings: warnings.length ? warnings : undefined,
  };
}

export async function runCode(job: Job): Promise<Output> {
  const body = hold(job.written, true);
  const inKnitr = (): Promise<Output> => runBoth(hold(job.written, false), job);
  if (sharesVariables(body, job.settings)) return inKnitr();
  try {
    return await runBoth(body, job);
  } catch (error) {
    // R Markdown's own way to run Python, reticulate, needs no Jupyter.
    if (!(error instanceof Missing) || !/\.rmd$/i.test(job.file) || body.held.length === 0) throw error;
    return inKnitr().catch((second: unknown) => {
      throw second instanceof Missing || second instanceof Problem ? error : second;
    });
  }
}

// Runs code in a Jupyter kernel of the user's own Python.
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { fail } from '../../../base/diagnostics.ts';
import { asText, asValues, type Values } from '../../../base/values.ts';
import { Missing, type Job } from '../job.ts';
import { inWorkFolder, lastWords, readIn, runProgram } from '../programs.ts';

export interface KernelChunk {
  code: string;
  line: number;
  isInline: boolean;
  mayFail: boolean;
  /** Of its figures, in inches. */
  size: [width: number, height: number];
}

/** What run.py writes. */
interface Results {
  outputs?: Values[][];
  /** The error of the chunk after the last that has outputs. */
  failure?: string;
  /** The kernel died in that chunk. */
  stopped?: boolean;
  /** The kernels that there are, when the one asked for is not among them. */
  kernels?: string[];
}

const NO_JUPYTER = 3;
const NEEDS = 'Python and Jupyter are';
const NAME_ANOTHER = 'name a Python that has it with the option python of lectern()';

/** The one that the user names, or else the project's virtual environment and then the PATH. */
function pythonsToTry({ python, project }: Job): string[] {
  const named = process.env.LECTERN_PYTHON || python;
  if (named) return [/[/\\]/.test(named) ? resolve(project.root, named) : named];
  const inProject = ['.venv/bin/python', '.venv/Scripts/python.exe'].map((path) => join(project.root, path));
  return [...inProject.filter((path) => existsSync(path)), 'python3', 'python'];
}

/** Quarto's `jupyter: name`, or the whole `kernelspec`. The usual name means the chosen Python's own. */
function kernelName({ jupyter }: Values): string {
  const name = asText(jupyter) || asText(asValues(asValues(jupyter).kernelspec).name);
  return name === 'python3' ? '' : name;
}

function outputsOf({ outputs = [], failure, stopped, kernels }: Results, chunks: KernelChunk[], job: Job): Values[][] {
  if (kernels) {
    const fix = `write one of ${kernels.join(', ')} after "jupyter:", or install that kernel`;
    throw new Missing(`Jupyter has no kernel "${kernelName(job.settings)}"`, 'that kernel is', fix);
  }
  const { line = 1, isInline } = chunks[outputs.length] ?? {};
  if (stopped)
    fail(
      { file: job.file, line },
      'Python stopped while it ran this code.',
      'Look for exit() in it, or for data too large for memory.',
    );
  if (failure === undefined) return outputs;
  const what = isInline ? 'This inline Python code' : 'This Python chunk';
  const hint = isInline ? 'Correct the code.' : 'Correct the code, or write "#| error: true" in it to show its error.';
  return fail({ file: job.file, line }, `${what} failed: ${stripVTControlCharacters(failure)}`, hint);
}

/** The outputs of each chunk, as a notebook would store them. */
export function runInKernel(chunks: KernelChunk[], job: Job): Promise<Values[][]> {
  const { file, settings, project } = job;
  return inWorkFolder(job, async (work) => {
    const kernel = kernelName(settings);
    writeFileSync(join(work, 'job.json'), JSON.stringify({ folder: dirname(file), kernel, chunks }));
    const pythons = pythonsToTry(job);
    let withoutJupyter: string | undefined;
    for (const python of pythons) {
      const ended = await runProgram(python, [join(import.meta.dirname, 'run.py'), work], project.root);
      if (ended?.status === NO_JUPYTER) withoutJupyter ??= python;
      if (!ended || ended.status === NO_JUPYTER) continue;
      const results = readIn(work, 'results.json');
      if (results) return outputsOf(JSON.parse(results) as Results, chunks, job);
      const hint = `Check that "${python} -m ipykernel --version" works, or ${NAME_ANOTHER}.`;
      fail({ file, line: chunks[0]?.line }, `Jupyter stopped before the end of this deck: ${lastWords(ended)}`, hint);
    }
    if (!withoutJupyter)
      throw new Missing(`${pythons[0]} was not found`, NEEDS, `install ipykernel and ${NAME_ANOTHER}`);
    const fix = `${NAME_ANOTHER}, or run "${withoutJupyter} -m pip install ipykernel"`;
    throw new Missing(`${withoutJupyter} has no Jupyter kernel`, NEEDS, fix);
  });
}

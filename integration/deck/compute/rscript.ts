import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fail } from '../../base/diagnostics.ts';
import type { Project } from '../../base/project.ts';
import type { Values } from '../../base/values.ts';
import type { FrontMatter } from '../source/front-matter.ts';
import { FIGURES } from './frozen.ts';
import { mark } from './markers.ts';
import { chunkDefaults, codeInSettings, paramsYaml } from './settings.ts';
import type { DeckBody } from '../source/model.ts';
import type { Traits } from '../source/dialect.ts';

export interface Job {
  file: string;
  text: string;
  frontMatter: FrontMatter;
  /** The front matter with what the dialect adds to it. */
  settings: Values;
  written: DeckBody;
  traits: Traits;
  project: Project;
}

interface KnitrOutput {
  markdown: string;
  figures: Map<string, Buffer>;
  /** Whether a chunk made an htmlwidget, whose scripts only R Markdown can add. */
  hasWidgets: boolean;
}

const NO_KNITR = 3;
const KEPT_LOG = 4000;

/** R starts in the project's root, where it finds .Rprofile and renv. `undefined` when it cannot be started. */
function rscript(args: string[], cwd: string): Promise<{ status: number | null; log: string } | undefined> {
  return new Promise((resolve) => {
    let log = '';
    const child = spawn('Rscript', args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr.setEncoding('utf8').on('data', (more: string) => (log = (log + more).slice(-KEPT_LOG)));
    child.on('error', () => resolve(undefined));
    child.on('close', (status) => resolve({ status, log }));
  });
}

/** `report` has the last marker passed, the inline code being run if any, and R's message. */
function failAtCode(report: string, log: string, { file, text, frontMatter }: Job): never {
  const [marker = '', inline = '', ...message] = report.trimEnd().split('\n');
  const passed = Number(/\d+/.exec(marker)?.[0] ?? 0);
  // knitr reads the options of every chunk before it runs any.
  const options = /I saw chunk options "(.*)"/.exec(log)?.[1]?.replace(/^'[^']*',?/, '');
  const quoted = inline || options;
  const found = text
    .split('\n')
    .findIndex((line, index) => index >= passed && quoted && /`r[ #]|```/.test(line) && line.includes(quoted));
  const line = found + 1 || passed || frontMatter.lines.get('params') || 1;
  const what = inline ? 'This inline R code' : passed || options ? 'This R chunk' : 'R';
  const hint =
    inline || !passed
      ? 'Correct the code.'
      : 'Correct the code, or give the chunk the option error=TRUE to show its error.';
  fail({ file, line }, `${what} failed: ${message.join('\n  ')}`, hint);
}

/** Runs knitr on a deck. Where it cannot, says what is missing. */
export async function runKnitr(job: Job): Promise<KnitrOutput | 'Rscript' | 'knitr'> {
  const { file, text, frontMatter, written, project } = job;
  const work = mkdtempSync(join(tmpdir(), 'lectern-knit-'));
  const read = (name: string): string | undefined =>
    existsSync(join(work, name)) ? readFileSync(join(work, name), 'utf8').replaceAll('\r\n', '\n') : undefined;
  try {
    writeFileSync(join(work, 'input.Rmd'), mark(written, codeInSettings(frontMatter)));
    writeFileSync(join(work, 'params.yml'), paramsYaml(text, frontMatter));
    writeFileSync(join(work, 'defaults.R'), chunkDefaults(job.settings, job.traits, written.body));
    const ended = await rscript([join(import.meta.dirname, 'knit.R'), work, dirname(file), FIGURES], project.root);
    if (!ended) return 'Rscript';
    const [markdown, error] = [read('output.md'), read('error.txt')];
    if (error !== undefined) failAtCode(error, ended.log, job);
    if (markdown === undefined) {
      if (ended.status === NO_KNITR) return 'knitr';
      const cause = ended.log.trim().split('\n').slice(-3).join('\n  ') || 'it gave no reason.';
      fail(
        { file, line: 1 },
        `R stopped before the end of this deck: ${cause}`,
        'Look for quit() in it, or knit it in R to see more.',
      );
    }
    const folder = join(work, FIGURES);
    const figures = project
      .walk(folder)
      .map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path)] as const);
    return { markdown, figures: new Map(figures), hasWidgets: read('has-widgets') !== undefined };
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fail } from '../../base/diagnostics.ts';
import { FIGURES, type Dependencies } from './frozen.ts';
import { Missing, type Job } from './job.ts';
import { mark } from './markers.ts';
import { inWorkFolder, lastWords, readIn, runProgram } from './programs.ts';
import { chunkDefaults, codeInSettings, paramsYaml } from './settings.ts';

interface KnitrOutput {
  markdown: string;
  /** Figures, and the libraries of htmlwidgets. */
  files: Map<string, Buffer>;
  dependencies: Dependencies | undefined;
}

const NO_KNITR = 3;
const NEEDS = 'R and knitr are';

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

/** R starts in the project's root, where it finds .Rprofile and renv. */
export function runKnitr(job: Job): Promise<KnitrOutput> {
  const { file, text, frontMatter, written, project } = job;
  return inWorkFolder(job, async (work) => {
    writeFileSync(join(work, 'input.Rmd'), mark(written, codeInSettings(frontMatter)));
    writeFileSync(join(work, 'params.yml'), paramsYaml(text, frontMatter));
    writeFileSync(join(work, 'defaults.R'), chunkDefaults(job.settings, job.traits, written.body));
    const args = [join(import.meta.dirname, 'knit.R'), work, dirname(file), FIGURES, import.meta.dirname];
    const ended = await runProgram('Rscript', args, project.root);
    if (!ended) throw new Missing('Rscript was not found', NEEDS, 'install R');
    const [markdown, error] = [readIn(work, 'output.md'), readIn(work, 'error.txt')];
    if (error !== undefined) failAtCode(error, ended.log, job);
    if (markdown === undefined) {
      if (ended.status === NO_KNITR)
        throw new Missing('R has no knitr package', NEEDS, 'run install.packages("knitr") in R');
      fail(
        { file, line: 1 },
        `R stopped before the end of this deck: ${lastWords(ended)}`,
        'Look for quit() in it, or knit it in R to see more.',
      );
    }
    const folder = join(work, FIGURES);
    const files = project
      .walk(folder)
      .map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path)] as const);
    const [css, js] = ['css.txt', 'js.txt'].map((name) => readIn(work, name)?.split('\n').filter(Boolean));
    const head = readIn(work, 'head.txt')?.trim() || undefined;
    return { markdown, files: new Map(files), dependencies: css && js && { css, js, head } };
  });
}

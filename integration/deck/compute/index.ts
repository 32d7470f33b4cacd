// Computing. In: a deck's body with its code. Out: the body with that code's results, which are frozen beside the deck
// so that a host needs no R.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { fail, Problem, Report } from '../../base/diagnostics.ts';
import { KNITTED_FILE } from '../../base/file-names.ts';
import type { Project } from '../../base/project.ts';
import { readFrontMatter } from '../source/front-matter.ts';
import type { Values } from '../../base/values.ts';
import { FIGURES, freeze, frozenFolder, readFrozen, type Frozen } from './frozen.ts';
import { fingerprint, inputsOf } from './inputs.ts';
import { hasCode, unmark } from './markers.ts';
import { runKnitr, type Job } from './rscript.ts';
import { codeInSettings, knittedSettings } from './settings.ts';
import type { DeckBody } from '../source/model.ts';

const MISSING = {
  Rscript: ['Rscript was not found', 'install R'],
  knitr: ['R has no knitr package', 'run install.packages("knitr") in R'],
};

/** The last call for each deck. The next waits for it, and then finds the output frozen. */
const turns = new Map<string, Promise<unknown>>();
/** A failure stands until something changes. Else a failing chunk that writes a file would loop in `astro dev`. */
const failures = new Map<string, { state: string; problem: Problem }>();

function stateOf({ file, text, project }: Job): string {
  const saved = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  return JSON.stringify([saved, fingerprint(text), ...inputsOf(file, text, project)]);
}

async function readOrKnit(job: Job): Promise<Frozen> {
  const { file, text, project } = job;
  const stored = readFrozen(file, text, project);
  if (typeof stored !== 'string') return stored;
  const failure = failures.get(file);
  if (failure?.state === stateOf(job)) throw failure.problem;

  const started = Date.now() + 1;
  const output = await runKnitr(job).catch((error: unknown) => {
    if (error instanceof Problem) failures.set(file, { state: stateOf(job), problem: error });
    throw error;
  });
  if (typeof output === 'string') {
    const [cause, fix] = MISSING[output];
    const hint = `Build once where R and knitr are installed and commit ${project.display(frozenFolder(file))}, or ${fix} here.`;
    fail({ file, line: 1 }, `${stored}, and ${cause}.`, hint);
  }
  const { lines, sourceLines, settings } = unmark(output.markdown);
  const frozen: Frozen = {
    source: fingerprint(text),
    inputs: Object.fromEntries(inputsOf(file, text, project, started)),
    frontMatter: knittedSettings(job.frontMatter, settings),
    figures: [...output.figures.keys()],
    hasWidgets: output.hasWidgets,
    lines: lines.map((line, index) => [sourceLines[index] ?? 1, line]),
  };
  freeze(file, frozen, output.figures);
  return frozen;
}

/** The body of a `.deck.Rmd` with its R chunks run. `text` is the whole file. */
export async function knitDeck(deck: Omit<Job, 'frontMatter'>, report: Report): Promise<DeckBody> {
  const { file, text, written } = deck;
  const frontMatter = readFrontMatter(text, file, new Report());
  if (!hasCode(written.body) && codeInSettings(frontMatter).length === 0) return written;
  const start = (): Promise<Frozen> => readOrKnit({ ...deck, frontMatter });
  const turn = (turns.get(file) ?? Promise.resolve()).then(start, start);
  turns.set(file, turn);
  const frozen = await turn;
  if (frozen.hasWidgets) {
    const hint = 'Save it with htmlwidgets::saveWidget() and show that page in an <iframe>, or use a chart fence.';
    report.warn({ file, line: 1 }, 'A chunk makes an htmlwidget, which cannot run on a slide.', hint);
  }
  const folder = encodeURIComponent(basename(frozenFolder(file))).replace(
    /[()']/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return {
    body: frozen.lines.map(([, line]) => line.replaceAll(FIGURES, `${folder}/`)).join('\n'),
    placeOfLine: (index) => ({ file, line: frozen.lines[index]?.[0] ?? 1 }),
    frontMatter: frozen.frontMatter,
  };
}

/** What inline R made of a deck's front matter when it was last knitted. Empty if that is stale. R is not run. */
export function frozenFrontMatter(file: string, text: string, project: Project): Values {
  const stored = KNITTED_FILE.test(file) ? readFrozen(file, text, project) : '';
  return typeof stored === 'string' ? {} : stored.frontMatter;
}

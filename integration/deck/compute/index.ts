// Computing. In: a deck's body with its code. Out: the body with that code's results, which are frozen beside the deck
// so that a host needs neither R nor Python.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { fail, Problem, Report, type LinePlace } from '../../base/diagnostics.ts';
import { KNITTED_FILE } from '../../base/file-names.ts';
import type { Project } from '../../base/project.ts';
import { isExternal } from '../../base/urls.ts';
import { readFrontMatter } from '../source/front-matter.ts';
import { asList, asText, asValues, type Values } from '../../base/values.ts';
import { FIGURES, freeze, frozenFolder, readFrozen, type Frozen } from './frozen.ts';
import { withIncludedCode } from './included.ts';
import { fingerprint, fingerprintsOf, inputNames } from './inputs.ts';
import { Missing, type Job } from './job.ts';
import { hasCodeToRun, runCode } from './run.ts';
import { chunkSettings } from './settings.ts';
import type { LineContext, LinePass } from '../source/dialect.ts';
import type { DeckBody } from '../source/model.ts';

/** The last call for each deck. The next waits for it, and then finds the output frozen. */
const turns = new Map<string, Promise<unknown>>();
/** A failure stands until something changes. Else a failing chunk that writes a file would loop in `astro dev`. */
const failures = new Map<string, { inputs: string[]; state: string; problem: Problem }>();

function contextOf({ settings, written, hasIncludes }: Job): string {
  return fingerprint(JSON.stringify([chunkSettings(settings), hasIncludes && written.body]));
}

/** The frozen output, or why it cannot be used. What an earlier release froze has no context, and no included code. */
function readFresh(job: Job): Frozen | string {
  const { file, text, project, hasIncludes } = job;
  const stored = readFrozen(file, text, project);
  if (typeof stored === 'string' || (stored.context ? stored.context === contextOf(job) : !hasIncludes)) return stored;
  const name = project.display(frozenFolder(file));
  return `This deck's included files or its project's options for chunks have changed, so ${name} is stale`;
}

function stateOf(job: Job, inputs: string[]): string {
  const { file, text, project } = job;
  const saved = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  return JSON.stringify([saved, fingerprint(text), contextOf(job), ...fingerprintsOf(inputs, file, project)]);
}

async function readOrKnit(job: Job): Promise<Frozen> {
  const { file, text, project } = job;
  const stored = readFresh(job);
  if (typeof stored !== 'string') return stored;
  const failure = failures.get(file);
  if (failure && failure.state === stateOf(job, failure.inputs)) throw failure.problem;

  const started = Date.now() + 1;
  const made = await runCode(job).catch((error: unknown) => {
    if (error instanceof Missing) {
      // What an earlier release froze still serves. Its includes are read later, and their chunks are not run.
      const earlier = readFrozen(file, text, project);
      if (typeof earlier !== 'string' && !earlier.context) return earlier;
      const folder = project.display(frozenFolder(file));
      const hint = `Build once where ${error.needs} installed and commit ${folder}, or ${error.fix} here.`;
      fail({ file, line: 1 }, `${stored}, and ${error.message}.`, hint);
    }
    const inputs = inputNames(job);
    if (error instanceof Problem) failures.set(file, { inputs, state: stateOf(job, inputs), problem: error });
    throw error;
  });
  if (!('files' in made)) return made;
  const { files, ...output } = made;
  const frozen: Frozen = {
    source: fingerprint(text),
    context: contextOf(job),
    inputs: Object.fromEntries(fingerprintsOf(inputNames(job), file, project, started)),
    figures: [...files.keys()],
    ...output,
  };
  freeze(file, frozen, files);
  return frozen;
}

/** The front matter that loads the libraries of htmlwidgets, ahead of the deck's own files. */
function widgetSettings({ dependencies }: Frozen, folder: string, frontMatter: Values): Values {
  if (!dependencies) return {};
  const assets = asValues(frontMatter.assets);
  const paths = (names: unknown): string[] =>
    asList(names).map((name) => (isExternal(name) ? name : `${folder}/${name}`));
  return {
    widgets: [...asList(frontMatter.widgets), 'htmlwidgets'],
    htmlwidgets: { head: asText(dependencies.head) },
    assets: {
      css: [...paths(dependencies.css), ...asList(assets.css)],
      jshead: [...paths(dependencies.js), ...asList(assets.jshead)],
    },
  };
}

/** How a deck's lines are read. `frontMatter` has its folder's too. */
interface Reading extends Pick<LineContext, 'frontMatter' | 'keepsNotes'> {
  includes?: LinePass;
}

/** The body of a deck with its chunks run. `text` is the whole file. */
export async function knitDeck(
  deck: Omit<Job, 'frontMatter' | 'reads'>,
  { includes, ...reading }: Reading,
  report: Report,
): Promise<DeckBody> {
  const { file, text, written, project } = deck;
  const whole = withIncludedCode(written, includes, { ...reading, file, project }, report);
  const job: Job = {
    ...deck,
    ...(whole && { written: whole.written, hasIncludes: true }),
    frontMatter: readFrontMatter(text, file, new Report()),
    reads: new Set(),
  };
  if (!hasCodeToRun(job)) return written;
  const start = (): Promise<Frozen> => readOrKnit(job);
  const turn = (turns.get(file) ?? Promise.resolve()).then(start, start);
  turns.set(file, turn);
  const frozen = await turn.catch((error: unknown) => {
    if (!whole || !(error instanceof Problem) || error.diagnostic.file !== file) throw error;
    const { line = 1, message, hint } = error.diagnostic;
    return fail(whole.placeOf(line), message, hint);
  });
  const placeOf = (line: number): LinePlace => (frozen.context && whole?.placeOf(line)) || { file, line };
  const name = basename(frozenFolder(file));
  if (frozen.hasWidgets && !frozen.dependencies) {
    const message = 'A chunk makes an htmlwidget, whose scripts an earlier version of Lectern did not keep.';
    report.warn({ file, line: 1 }, message, `Delete ${name}, and build where R is installed.`);
  }
  for (const [line, message, hint] of frozen.warnings ?? []) report.warn(placeOf(line), message, hint);
  const folder = encodeURIComponent(name).replace(/[()']/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return {
    body: frozen.lines.map(([, line]) => line.replaceAll(FIGURES, `${folder}/`)).join('\n'),
    placeOfLine: (index) => placeOf(frozen.lines[index]?.[0] ?? 1),
    frontMatter: { ...whole?.frontMatter, ...frozen.frontMatter, ...widgetSettings(frozen, name, reading.frontMatter) },
  };
}

/** What inline R made of a deck's front matter when it was last knitted. Empty if that is stale. R is not run. */
export function frozenFrontMatter(file: string, text: string, project: Project): Values {
  const stored = KNITTED_FILE.test(file) ? readFrozen(file, text, project) : '';
  return typeof stored === 'string' ? {} : stored.frontMatter;
}

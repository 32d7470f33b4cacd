import { basename, join, resolve } from 'node:path';
import { displayPath, formatDiagnostic } from '../base/diagnostics.ts';
import { exportDecks, pdfPath, type ExportJob, type Handout } from '../export/pdf/export.ts';
import { makePack } from '../export/pdf/pack.ts';
import { buildProject, requireProject } from './astro.ts';
import type { Arguments } from './commands.ts';
import { Failure } from '../base/failure.ts';
import { selectDecks } from './select.ts';
import { withCount } from '../base/text.ts';
import { refuseToOverwrite, writeExport } from '../export/overwrite.ts';
import { isOurPdf } from '../export/pdf/document.ts';
import type { Build } from '../astro/build.ts';

/** Any flag that shapes a handout asks for one. */
function handoutOf({ handout, slides, paper, notes }: Arguments['flags']): Handout | undefined {
  if ([handout, slides, paper, notes].every((value) => value === undefined)) return undefined;
  return { slides: slides ?? '3', paper: paper ?? 'a4', notes: notes ?? 'lines' };
}

/** A name may be that of a deck in any of the site's courses. If it is in none, the first course says why. */
function selectInAll(names: string[], builds: Build[]): Set<string> {
  const select = (wanted: string[]): string[] => {
    const failures: Failure[] = [];
    const files = builds.flatMap(({ site }) => {
      try {
        return [...selectDecks(wanted, site)];
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        failures.push(error);
        return [];
      }
    });
    if (files.length === 0 && failures[0]) throw failures[0];
    return files;
  };
  return new Set(names.length ? names.flatMap((name) => select([name])) : select([]));
}

/** A course's PDFs, and the path of its pack if one is wanted. */
interface Job extends ExportJob {
  pack: string | undefined;
}

function packPath({ decks, handout, out }: ExportJob): string {
  const paths = decks.map((deck) => pdfPath(deck, handout));
  let name = `course-pack${handout ? '.handout' : ''}.pdf`;
  while (paths.includes(name)) name = `_${name}`;
  return join(out, name);
}

const targetsOf = ({ decks, handout, out, pack }: Job): string[] =>
  [decks.map((deck) => join(out, pdfPath(deck, handout))), pack ?? []].flat();

async function runJob(job: Job): Promise<void> {
  const files = await exportDecks(job);
  if (!job.pack) return;
  const { bytes, pages } = await makePack(files, job.site.settings.options.title);
  writeExport(job.pack, bytes);
  console.log(`${basename(job.pack)} (${withCount(pages, 'page')})`);
}

export async function run({ flags, operands }: Arguments): Promise<number> {
  const project = requireProject();
  const { builds, folder, diagnostics } = await buildProject(project);
  const chosen = folder ? selectInAll(operands, builds) : new Set<string>();
  // What is wrong in a deck that was not asked for does not stand in the way.
  const all = builds.flatMap(({ site }) => site.decks.map(({ file }) => file));
  const others = new Set(all.filter((file) => folder && !chosen.has(file)));
  const relevant = diagnostics.filter(({ file }) => !others.has(file));
  for (const diagnostic of relevant) console.error(formatDiagnostic(diagnostic, project.root));
  if (!builds.length || !folder || relevant.some(({ severity }) => severity === 'error'))
    throw new Failure('No PDF was made, since the build has errors.', 'Correct them and run the command again.');

  const handout = handoutOf(flags);
  const top = flags.out === undefined ? join(project.root, 'pdf') : resolve(flags.out);
  const jobs = builds.flatMap(({ site, decks: built }): Job[] => {
    const decks = built.filter(({ entry }) => chosen.has(entry.file));
    // Two courses may have decks of one name.
    const out = builds.length > 1 ? join(top, site.settings.options.route) : top;
    const job = { site, decks, builtFolder: folder, out, handout, log: { info: console.log, warn: console.error } };
    return decks.length ? [{ ...job, pack: flags.pack === undefined ? undefined : packPath(job) }] : [];
  });
  if (handout?.notes === 'speaker' && jobs.some(({ site }) => !site.settings.options.notes))
    throw new Failure(
      'This site is built without speaker notes.',
      'Remove notes: false from the options of lectern(), or choose --notes lines.',
    );
  if (flags.force === undefined) await refuseToOverwrite(jobs.flatMap(targetsOf), isOurPdf);
  for (const job of jobs) await runJob(job);
  console.log(`The PDFs are in ${flags.out ?? displayPath(top, process.cwd())}`);
  return 0;
}

import { basename, join } from 'node:path';
import { displayPath } from '../base/diagnostics.ts';
import { exportDecks, pdfPath, type ExportJob, type Handout } from '../export/pdf/export.ts';
import { makePack } from '../export/pdf/pack.ts';
import type { Arguments } from './commands.ts';
import { Failure } from '../base/failure.ts';
import { planExport } from './export-plan.ts';
import { withCount } from '../base/text.ts';
import { refuseToOverwrite, writeExport } from '../export/overwrite.ts';
import { isOurPdf } from '../export/pdf/document.ts';

/** Any flag that shapes a handout asks for one. */
function handoutOf({ handout, slides, paper, notes }: Arguments['flags']): Handout | undefined {
  if ([handout, slides, paper, notes].every((value) => value === undefined)) return undefined;
  return { slides: slides ?? '3', paper: paper ?? 'a4', notes: notes ?? 'lines' };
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
  const { top, courses } = await planExport({ flags, operands }, 'pdf', 'PDF');
  const handout = handoutOf(flags);
  const jobs = courses.map((course): Job => {
    const job = { ...course, handout };
    return { ...job, pack: flags.pack === undefined ? undefined : packPath(job) };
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

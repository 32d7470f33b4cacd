import { join, resolve } from 'node:path';
import { displayPath, formatDiagnostic } from '../base/diagnostics.ts';
import { exportDecks, pdfPath, type Handout } from '../export/pdf/export.ts';
import { makePack } from '../export/pdf/pack.ts';
import { buildProject, requireProject } from './astro.ts';
import type { Arguments } from './commands.ts';
import { Failure } from '../base/failure.ts';
import { selectDecks } from './select.ts';
import { withCount } from '../base/text.ts';
import { refuseToOverwrite, writeExport } from '../export/overwrite.ts';
import { isOurPdf } from '../export/pdf/document.ts';

/** Any flag that shapes a handout asks for one. */
function handoutOf({ handout, slides, paper, notes }: Arguments['flags']): Handout | undefined {
  if ([handout, slides, paper, notes].every((value) => value === undefined)) return undefined;
  return { slides: slides ?? '3', paper: paper ?? 'a4', notes: notes ?? 'lines' };
}

export async function run({ flags, operands }: Arguments): Promise<number> {
  const project = requireProject();
  const { build, folder, diagnostics } = await buildProject(project);
  const chosen = build && folder ? selectDecks(operands, build.site) : new Set<string>();
  // What is wrong in a deck that was not asked for does not stand in the way.
  const others = new Set(build?.site.decks.flatMap(({ file }) => (folder && !chosen.has(file) ? file : [])));
  const relevant = diagnostics.filter(({ file }) => !others.has(file));
  for (const diagnostic of relevant) console.error(formatDiagnostic(diagnostic, project.root));
  if (!build || !folder || relevant.some(({ severity }) => severity === 'error'))
    throw new Failure('No PDF was made, since the build has errors.', 'Correct them and run the command again.');

  const { site } = build;
  const handout = handoutOf(flags);
  if (handout?.notes === 'speaker' && !site.settings.options.notes)
    throw new Failure(
      'This site is built without speaker notes.',
      'Remove notes: false from the options of lectern(), or choose --notes lines.',
    );
  const out = flags.out === undefined ? join(project.root, 'pdf') : resolve(flags.out);
  const decks = build.decks.filter(({ entry }) => chosen.has(entry.file));
  const paths = decks.map((deck) => pdfPath(deck, handout));
  let pack = `course-pack${handout ? '.handout' : ''}.pdf`;
  while (paths.includes(pack)) pack = `_${pack}`;
  const targets = [...paths, ...(flags.pack === undefined ? [] : [pack])].map((path) => join(out, path));
  if (flags.force === undefined) await refuseToOverwrite(targets, isOurPdf);
  const files = await exportDecks({
    site,
    decks,
    builtFolder: folder,
    out,
    handout,
    log: { info: console.log, warn: console.error },
  });
  if (flags.pack !== undefined) {
    const { bytes, pages } = await makePack(files, site.settings.options.title);
    writeExport(join(out, pack), bytes);
    console.log(`${pack} (${withCount(pages, 'page')})`);
  }
  console.log(`The PDFs are in ${flags.out ?? displayPath(out, process.cwd())}`);
  return 0;
}

import { join } from 'node:path';
import { displayPath } from '../base/diagnostics.ts';
import { refuseToOverwrite } from '../export/overwrite.ts';
import { isOurPptx } from '../export/pptx/archive.ts';
import { exportPresentations, pptxPath } from '../export/pptx/export.ts';
import type { Arguments } from './commands.ts';
import { planExport } from './export-plan.ts';

export async function run(written: Arguments): Promise<number> {
  const { top, courses } = await planExport(written, 'pptx', 'PowerPoint file');
  const targets = courses.flatMap(({ decks, out }) => decks.map((deck) => join(out, pptxPath(deck))));
  if (written.flags.force === undefined) await refuseToOverwrite(targets, isOurPptx);
  for (const course of courses) await exportPresentations(course);
  console.log(`The PowerPoint files are in ${written.flags.out ?? displayPath(top, process.cwd())}`);
  return 0;
}

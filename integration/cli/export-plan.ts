// What `pdf` and `pptx` share: the build, the choice of decks, and the folder for each course.
import { join, resolve } from 'node:path';
import type { Build } from '../astro/build.ts';
import { formatDiagnostic } from '../base/diagnostics.ts';
import { Failure } from '../base/failure.ts';
import type { ExportJob } from '../export/pdf/export.ts';
import { buildProject, requireProject } from './astro.ts';
import type { Arguments } from './commands.ts';
import { selectDecks } from './select.ts';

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

/** Builds the site. Without `--out`, files go to `defaultFolder` in the project. `product` names one in a message. */
export async function planExport(
  { flags, operands }: Arguments,
  defaultFolder: string,
  product: string,
): Promise<{ top: string; courses: ExportJob[] }> {
  const project = requireProject();
  const { builds, folder, diagnostics } = await buildProject(project);
  const chosen = folder ? selectInAll(operands, builds) : new Set<string>();
  // What is wrong in a deck that was not asked for does not stand in the way.
  const all = builds.flatMap(({ site }) => site.decks.map(({ file }) => file));
  const others = new Set(all.filter((file) => folder && !chosen.has(file)));
  const relevant = diagnostics.filter(({ file }) => !others.has(file));
  for (const diagnostic of relevant) console.error(formatDiagnostic(diagnostic, project.root));
  if (!builds.length || !folder || relevant.some(({ severity }) => severity === 'error'))
    throw new Failure(`No ${product} was made, since the build has errors.`, 'Correct them and run the command again.');

  const top = flags.out === undefined ? join(project.root, defaultFolder) : resolve(flags.out);
  const courses = builds.flatMap(({ site, decks: built }): ExportJob[] => {
    const decks = built.filter(({ entry }) => chosen.has(entry.file));
    // Two courses may have decks of one name.
    const out = builds.length > 1 ? join(top, site.settings.options.route) : top;
    const log = { info: console.log, warn: console.error };
    return decks.length ? [{ site, decks, builtFolder: folder, out, log }] : [];
  });
  return { top, courses };
}

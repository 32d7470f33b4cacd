import { join, resolve } from 'node:path';
import { Problem } from '../../base/diagnostics.ts';
import { describeImport, importCourse } from './index.ts';
import { withDefaults } from '../../base/options.ts';
import { findProject, runAstro, temporaryFolder, type Project } from '../astro.ts';
import type { Arguments } from '../commands.ts';
import { UsageFailure } from '../../base/failure.ts';

/** Lets Astro go only as far as reading the options of `lectern()`. */
async function decksFolderOf(project: Project): Promise<string> {
  let folder = '';
  const fault = await runAstro(project, { outDir: join(temporaryFolder(project), 'site') }, ({ site }) => {
    folder = site.decksFolder;
    throw new Error('The options are known.');
  });
  if (!folder && fault) throw new Problem(fault, fault.message, fault.hint);
  return folder;
}

export async function run({ operands }: Arguments): Promise<number> {
  const [source] = operands;
  if (!source || operands.length > 1)
    throw new UsageFailure('"lectern import" needs one folder.', 'Write it like this: lectern import ../old-course');
  const project = findProject();
  const decksFolder = project ? await decksFolderOf(project) : resolve(withDefaults({}).dir);
  console.log(describeImport(importCourse(resolve(source), decksFolder), project?.root ?? process.cwd()));
  return 0;
}

import { checkSite } from '../export/check/index.ts';
import { asJson, asText } from '../export/check/report.ts';
import { buildProject, requireProject } from './astro.ts';
import type { Arguments } from './commands.ts';

export async function run({ flags }: Arguments): Promise<number> {
  const project = requireProject();
  const result = await checkSite(await buildProject(project), project.configFile);
  console.log((flags.json === undefined ? asText : asJson)(result, project.root));
  return result.findings.length ? 1 : 0;
}

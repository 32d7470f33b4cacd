import { checkSite } from '../export/check/index.ts';
import { asJson, asText } from '../export/check/report.ts';
import { buildProject, requireProject } from './astro.ts';
import type { Arguments } from './commands.ts';

export async function run({ flags }: Arguments): Promise<number> {
  const project = requireProject();
  const outcome = await buildProject(project);
  const [, ...others] = outcome.builds;
  const inOther = others.map((build) => ({ ...outcome, build, diagnostics: build.diagnostics }));
  const later = new Set(inOther.flatMap(({ diagnostics }) => diagnostics));
  const inFirst = { ...outcome, diagnostics: outcome.diagnostics.filter((found) => !later.has(found)) };
  const result = await checkSite(inFirst, project.configFile);
  for (const course of inOther) {
    const { decks, slides, numberedSlides, findings, notices } = await checkSite(course, project.configFile);
    result.decks += decks;
    result.slides += slides;
    result.numberedSlides += numberedSlides;
    result.findings.push(...findings);
    result.notices.push(...notices);
  }
  console.log((flags.json === undefined ? asText : asJson)(result, project.root));
  return result.findings.length ? 1 : 0;
}

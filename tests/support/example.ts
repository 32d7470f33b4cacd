import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeSite, tryBuild } from './astro.ts';
import { listFiles, REPOSITORY, type Files } from './files.ts';

const EXAMPLE = join(REPOSITORY, 'example-site');
const IS_BUILT = /^(dist|node_modules|\.astro|src\/decks\/assets\/data)\//;

/**
 * Builds a copy of example-site with its own astro.config.mjs, as a host would: `base` and `site` go in through the
 * environment. `files` are added, from the project's root. Throws with Astro's output if the build fails.
 */
export async function buildExample({ base = '', site = '', files = {} as Files } = {}) {
  const paths = listFiles(EXAMPLE).filter((path) => !IS_BUILT.test(path));
  const copies = Object.fromEntries(paths.map((path) => [path, readFileSync(join(EXAMPLE, path))]));
  const built = await tryBuild(makeSite({ ...copies, ...files }), { SITE_BASE: base, SITE_ORIGIN: site });
  if (built.status !== 0) throw new Error(built.output);
  return built;
}

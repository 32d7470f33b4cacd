// Cold builds with Lectern and with Marp CLI, in turn. Usage: node build.mjs [--runs 3] [--without-marp]
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeCourse } from './course.mjs';
import { installMarp, marpArguments } from './marp.mjs';
import { measure, median } from './process.mjs';

const REPOSITORY = resolve(import.meta.dirname, '../..');
const ASTRO = join(REPOSITORY, 'node_modules/astro/bin/astro.mjs');
const { values: flags } = parseArgs({
  options: { runs: { type: 'string', default: '3' }, 'without-marp': { type: 'boolean' } },
});

/** A site inside the checkout, where `astro-lectern` means the compiled package. No decks means no Lectern. */
function makeSite(decks, slides) {
  const root = join(REPOSITORY, 'tests/.tmp', `bench-${decks}x${slides}`);
  rmSync(root, { recursive: true, force: true });
  mkdirSync(join(root, 'src/pages'), { recursive: true });
  writeCourse(join(root, 'src/decks'), decks, slides);
  if (decks === 0) writeFileSync(join(root, 'src/pages/index.astro'), '<h1>Empty</h1>');
  else
    writeFileSync(
      join(root, 'astro.config.mjs'),
      `import lectern from 'astro-lectern';\nexport default { integrations: [lectern()] };`,
    );
  return root;
}

async function buildCold(root, args, decks) {
  for (const cache of ['dist', '.astro', 'node_modules']) rmSync(join(root, cache), { recursive: true, force: true });
  const result = await measure(args, root);
  const pages = readdirSync(join(root, 'dist'), { recursive: true }).filter((file) => /lecture-.*\.html$/.test(file));
  if (pages.length !== decks) throw new Error(`${args[0]} built ${pages.length} of ${decks} decks.`);
  return result;
}

async function compare(decks, slides, marp) {
  const root = makeSite(decks, slides);
  const tools = { Lectern: [ASTRO, 'build'], ...(marp && { Marp: marpArguments(marp) }) };
  const results = { Lectern: [], Marp: [] };
  for (let run = 0; run < Number(flags.runs); run++) {
    for (const [tool, args] of Object.entries(tools)) results[tool].push(await buildCold(root, args, decks));
  }
  rmSync(root, { recursive: true });
  const [ours, theirs] = Object.values(results).map((runs) => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  }));
  const show = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  const against = marp ? `; Marp ${show(theirs)}; ratio ${(ours.seconds / theirs.seconds).toFixed(2)}` : '';
  console.log(`${decks ? `${decks} × ${slides} slides` : 'Astro alone'}: ${show(ours)}${against}`);
  return ours.seconds;
}

const marp = flags['without-marp'] ? undefined : installMarp();
const startUp = await compare(0, 0);
const growth = (small, large) => ((large - startUp) / (small - startUp)).toFixed(1);
console.log(
  `10 times the decks: ${growth(await compare(100, 30, marp), await compare(1000, 30, marp))} times the time beyond start-up`,
);
console.log(
  `10 times the slides: ${growth(await compare(1, 500), await compare(1, 5000))} times the time beyond start-up`,
);

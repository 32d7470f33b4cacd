// A first and a second build of a course with pictures, charts and a diagram, against the same without its pictures.
// Usage: node pictures.mjs [--runs 5] [--decks 30]
import { globSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeIllustratedCourse } from './course.mjs';
import { measure, median } from './process.mjs';

const REPOSITORY = resolve(import.meta.dirname, '../..');
const ASTRO = join(REPOSITORY, 'node_modules/astro/bin/astro.mjs');
const { values: flags } = parseArgs({
  options: { runs: { type: 'string', default: '5' }, decks: { type: 'string', default: '30' } },
});

/** A site inside the checkout, where `astro-lectern` means the compiled package. */
async function makeSite(hasPictures) {
  const root = join(REPOSITORY, 'tests/.tmp', `bench-${hasPictures ? 'with' : 'without'}-pictures`);
  rmSync(root, { recursive: true, force: true });
  await writeIllustratedCourse(join(root, 'src/decks'), Number(flags.decks), 30, hasPictures);
  const config = `import lectern from 'astro-lectern';\nexport default { integrations: [lectern()] };`;
  writeFileSync(join(root, 'astro.config.mjs'), config);
  return root;
}

const build = (root) => measure([ASTRO, 'build'], root);
const megabytesOf = (files) => files.reduce((sum, file) => sum + statSync(file).size, 0) / 1e6;

const [withPictures, without] = [await makeSite(true), await makeSite(false)];
const first = [await build(withPictures), await build(without)];
const second = [[], []];
for (let run = 0; run < Number(flags.runs); run++) {
  second[0].push((await build(withPictures)).seconds);
  second[1].push((await build(without)).seconds);
}

const show = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
const [again, plainAgain] = second.map(median);
console.log(`First build of ${flags.decks} decks: ${show(first[0])}; without pictures ${show(first[1])}`);
console.log(
  `Second build: ${again.toFixed(2)} s; without pictures ${plainAgain.toFixed(2)} s; ratio ${(again / plainAgain).toFixed(2)} (target 1.3)`,
);

const pages = globSync(join(withPictures, 'dist/**/*.html')).map((file) => readFileSync(file, 'utf8'));
const named = pages.flatMap((html) => [...html.matchAll(/<img[^>]* src="([^"]+)"/g)].map(([, url]) => basename(url)));
const served = megabytesOf([...new Set(named)].map((name) => join(withPictures, 'dist/_astro/lectern', name)));
const source = megabytesOf(globSync(join(withPictures, 'src/**/*.{png,jpg}')));
console.log(`Pictures: ${served.toFixed(1)} of ${source.toFixed(1)} MB, ${((100 * served) / source).toFixed(0)}%`);
for (const root of [withPictures, without]) rmSync(root, { recursive: true });

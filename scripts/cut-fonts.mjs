// Cuts the built-in fonts into the slices of fonts/plan.mjs, in layouts/common/fonts, which is not committed.
// The package's build and the tests call this. It takes seconds, so the result is kept in node_modules/.cache.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import subsetFont from 'subset-font';
import { CATALOG_FILE, LICENCE_FILE, SLICE_FOLDER } from '../integration/deck/assets/fonts/catalog.ts';
import { readRange, writeRange } from '../integration/deck/assets/fonts/ranges.ts';
import * as plan from './fonts/plan.mjs';
import { namesOf, renamed } from './fonts/rename.mjs';

const MODULES = join(import.meta.dirname, '../node_modules');
const CACHE = join(MODULES, '.cache/lectern-fonts');
const PACKAGES = [...plan.TEXT_FONTS.map(({ name }) => `@fontsource-variable/${name}`), '@fontsource/stix-two-math'];
/** The records of the trademark, the licence and its address. That of the copyright is always kept. */
const NOTICES = [7, 13, 14];

const RULE = '-'.repeat(59);

const read = (path) => readFileSync(join(MODULES, path));
const unpacked = (path) =>
  subsetFont(read(path), '', { keepAllGlyphs: true, targetFormat: 'sfnt', preserveNameIds: NOTICES });
const pointsOf = (range) => new Set(readRange(range));

async function cut(font, points, file, folder, options) {
  const text = Array.from(points, (point) => String.fromCodePoint(point)).join('');
  const bytes = await subsetFont(font, text, { targetFormat: 'woff2', preserveNameIds: NOTICES, ...options });
  writeFileSync(join(folder, file), bytes);
  return file;
}

async function cutText(folder) {
  const fonts = {};
  for (const { name, styles, weights, latin = plan.LATIN, newName, reservedNames } of plan.TEXT_FONTS) {
    const variationAxes = weights && { wght: { min: weights[0], max: weights[1] } };
    const prefix = newName?.toLowerCase().replace(' ', '-') ?? name;
    for (const style of styles) {
      for (const [subset, label, range] of [
        ['latin', 'latin'],
        ['latin-ext', 'european', plan.EUROPEAN_LETTERS],
      ]) {
        const path = `@fontsource-variable/${name}/files/${name}-${subset}-wght-${style}.woff2`;
        const font = newName ? renamed(await unpacked(path), reservedNames[0], newName) : read(path);
        const options = { keepFeatures: range ? plan.EUROPEAN_FEATURES : plan.TEXT_FEATURES, variationAxes };
        const file = await cut(font, pointsOf(range ?? latin), `${prefix}-${label}-${style}.woff2`, folder, options);
        fonts[path] = { file, range, lightest: weights?.[0], reservedNames };
      }
    }
  }
  const { font, range } = plan.PRIMES;
  fonts[font] = { file: await cut(read(font), pointsOf(range), 'primes.woff2', folder, { noHinting: true }) };
  return fonts;
}

/** A browser draws `\not\sim` as the one glyph ≁, if the font of ∼ has that. */
function withNegations(points) {
  const negated = Array.from(points, (point) => `${String.fromCodePoint(point)}\u0338`.normalize());
  return points.union(new Set(negated.filter((text) => text.length === 1).map((text) => text.codePointAt(0))));
}

async function cutRibbon(folder) {
  const { range } = plan.RIBBON;
  const options = { keepFeatures: plan.TEXT_FEATURES, noHinting: true, dropTables: ['kern'] };
  const fonts = {};
  for (const [name, family] of Object.entries(plan.RIBBON.fonts)) {
    const path = `${plan.RIBBON.folder}/${name}.woff2`;
    const [, kind] = family.split(' ');
    const font = renamed(await unpacked(path), `PT ${kind}`, `Lectern Ribbon ${kind}`);
    const file = await cut(font, pointsOf(range), `${name.replace('pt', 'lectern-ribbon')}.woff2`, folder, options);
    fonts[path] = { file, range, reservedNames: [family] };
  }
  return fonts;
}

async function cutMath(folder) {
  const font = await unpacked(plan.MATH_FONT);
  // Hints are a quarter of this font, and do nothing at the size of a slide.
  const slice = (points, name, options) =>
    cut(font, points, `stix-two-math-${name}.woff2`, folder, { noHinting: true, ...options });
  const common = withNegations(pointsOf(plan.COMMON_MATH));
  const stretchy = pointsOf(plan.STRETCHY);
  const others = [];
  let taken = common;
  for (const [name, range] of Object.entries(plan.OTHER_MATH)) {
    const points = pointsOf(range).difference(taken);
    taken = taken.union(points);
    // A relation and the stroke that negates it are drawn from one font.
    if (name.endsWith('operators') || name === 'arrows') points.add(0x338);
    others.push({ file: await slice(points, name, { dropTables: ['MATH'] }), range: writeRange(points) });
  }
  return {
    common: { file: await slice(common, 'common'), range: writeRange(common) },
    large: { file: await slice(withNegations(common.union(stretchy)), 'large') },
    rareOperators: writeRange(stretchy.difference(common)),
    others,
  };
}

async function licences() {
  const owners = [];
  for (const { name, newName } of plan.TEXT_FONTS) {
    const names = namesOf(await unpacked(`@fontsource-variable/${name}/files/${name}-latin-wght-normal.woff2`));
    owners.push(
      `${name}${newName ? `, whose slices are named ${newName}` : ''}\n  ${names.find(({ id }) => id === 0).text}`,
    );
  }
  const licence = read('@fontsource/stix-two-math/LICENSE').toString();
  const [mathOwner] = licence.split('\n');
  return [
    // A byte-order mark, since a server seldom says how a text file is encoded.
    '\uFEFFThese fonts are served whole, or in slices that have some of their glyphs.',
    ...owners,
    `stix-two-math\n  ${mathOwner}`,
    licence.slice(mathOwner.length).trim(),
    `${RULE}\nTemml, and its slice primes`,
    read('temml/LICENSE').toString(),
    `${RULE}\nPT Sans and PT Mono, whose slices are named Lectern Ribbon`,
    new TextDecoder('windows-1251').decode(read(`${plan.RIBBON.folder}/LICENSE.txt`)),
  ].join('\n\n');
}

function cacheKey() {
  const scripts = ['cut-fonts.mjs', 'fonts/plan.mjs', 'fonts/rename.mjs'].map((file) =>
    join(import.meta.dirname, file),
  );
  const manifests = [...PACKAGES, '@shower/ribbon', 'temml', 'subset-font', 'harfbuzzjs'].map((name) =>
    join(MODULES, name, 'package.json'),
  );
  const hash = createHash('sha256');
  for (const file of [...scripts, ...manifests]) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 16);
}

async function fillCache(cached) {
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, 'unfinished-'));
  const catalog = {
    text: { ...(await cutText(folder)), ...(await cutRibbon(folder)) },
    math: { [plan.MATH_FONT]: await cutMath(folder) },
  };
  writeFileSync(join(folder, basename(LICENCE_FILE)), await licences());
  writeFileSync(join(folder, basename(CATALOG_FILE)), JSON.stringify({ key: basename(cached), ...catalog }));
  // Another run may have finished first.
  if (existsSync(cached)) rmSync(folder, { recursive: true });
  else renameSync(folder, cached);
}

export default async function cutFonts() {
  const key = cacheKey();
  if (existsSync(CATALOG_FILE) && JSON.parse(readFileSync(CATALOG_FILE, 'utf8')).key === key) return;
  const cached = join(CACHE, key);
  if (!existsSync(cached)) await fillCache(cached);
  rmSync(SLICE_FOLDER, { recursive: true, force: true });
  mkdirSync(SLICE_FOLDER);
  cpSync(cached, SLICE_FOLDER, { recursive: true });
}

if (process.argv[1] === import.meta.filename) await cutFonts();

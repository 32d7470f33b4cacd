// Times a deck with a horizon chart of 1,000,000 points against d3-dsv's parse of the same CSV.
// Run with: node tests/bench/charts.mjs
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { csvParse } from 'd3-dsv';
import { withDefaults } from '../../integration/base/options.ts';
import { Site } from '../../integration/course/site.ts';
import { median } from './process.mjs';

const POINTS = 1_000_000;
const RUNS = 5;
const START = Date.UTC(2020, 0, 1);

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const value = (row) => (50 * Math.sin(row / 30_000) + 40 * (random() - 0.5)).toFixed(3);
const iso = (minutes) => new Date(START + minutes * 60_000).toISOString();

const CASES = {
  'ISO times': { header: 'date,value', row: (row) => `${iso(row)},${value(row)}` },
  'epoch seconds': { header: 'date,value', row: (row) => `${START / 1000 + row * 60},${value(row)}` },
  'numbers, unsorted': {
    header: 'x,value',
    row: (row) => `${Math.floor(random() * 1e3) * 1e3 + row / 1e3},${value(row)}`,
  },
  '10 series': {
    header: 'name,date,value',
    row: (row) => `s${row % 10},${iso(Math.floor(row / 10))},${value(row)}`,
    params: 'series: name',
  },
};

const root = mkdtempSync(join(tmpdir(), 'lectern-charts-'));
const decks = join(root, 'src/decks');
mkdirSync(decks, { recursive: true });

async function renderDeck() {
  const site = new Site({
    root,
    publicFolder: join(root, 'public'),
    options: withDefaults({}),
    isDev: false,
    base: '/',
    trailingSlash: 'ignore',
    format: 'directory',
    assets: '_astro',
  });
  const { html, diagnostics } = await site.render(site.decks[0]);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(error.message);
  return html;
}

async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const results = {};
try {
  writeFileSync(join(decks, 'talk.deck.md'), '## Big');
  const emptySize = gzipSync(await renderDeck()).length;
  for (const [name, { header, row, params = '' }] of Object.entries(CASES)) {
    writeFileSync(
      join(decks, 'big.csv'),
      [header, ...Array.from({ length: POINTS }, (_, index) => row(index))].join('\n'),
    );
    writeFileSync(join(decks, 'talk.deck.md'), `## Big\n\n\`\`\`horizon\ndata: big.csv\n${params}\n\`\`\``);
    const text = readFileSync(join(decks, 'big.csv'), 'utf8');
    const [parses, builds] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      parses.push(await milliseconds(() => csvParse(text)));
      builds.push(await milliseconds(renderDeck));
    }
    results[name] = {
      'csvParse (ms)': Math.round(median(parses)),
      'deck (ms)': Math.round(median(builds)),
      'ratio (target 3)': Number((median(builds) / median(parses)).toFixed(2)),
      'added KB, gzipped (target 150)': Math.round((gzipSync(await renderDeck()).length - emptySize) / 1024),
    };
  }
} finally {
  rmSync(root, { recursive: true });
}
console.table(results);

// From saving a file to the updated slide in Chromium, with 10 and 1,000 decks in turn.
// Usage, after node scripts/build-package.mjs: node dev.mjs [--runs 15]
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright-core';
import { writeCourse } from './course.mjs';
import { median } from './process.mjs';

const REPOSITORY = resolve(import.meta.dirname, '../..');
const SIZES = [10, 1000];
const DECK = 'week-1/lecture-5.deck.md';
const SHEET = 'assets/css/own.css';
const { values: flags } = parseArgs({ options: { runs: { type: 'string', default: '15' } } });

/** Each writes a number into a file, and says how the page shows it. */
const SAVES = {
  'A slide': [DECK, /^## .* 5\.7$/m, (n) => `## ${n} 5.7`, `document.querySelector('#slide-7 h2').textContent`],
  'The title': [DECK, /^title: .*/m, (n) => `title: Lecture ${n}`, 'document.title'],
  'A stylesheet': [SHEET, /.+/, (n) => `h2 { order: ${n} }`, `getComputedStyle(document.querySelector('h2')).order`],
};

const servers = [];

async function startSite(decks) {
  const root = join(REPOSITORY, 'tests/.tmp', `bench-dev-${decks}`);
  const folder = join(root, 'src/decks');
  rmSync(root, { recursive: true, force: true });
  writeCourse(folder, decks, 30);
  mkdirSync(join(folder, SHEET, '..'), { recursive: true });
  writeFileSync(join(folder, SHEET), 'h2 { order: 0 }');
  writeFileSync(
    join(root, 'astro.config.mjs'),
    `import lectern from 'astro-lectern';\nexport default { integrations: [lectern()] };`,
  );
  const args = [
    join(REPOSITORY, 'node_modules/astro/bin/astro.mjs'),
    'dev',
    '--ignore-lock',
    '--host',
    '127.0.0.1',
    '--port',
    '0',
  ];
  const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
  const server = spawn(process.execPath, args, { cwd: root, env, stdio: ['ignore', 'pipe', 'inherit'] });
  servers.push(server);
  const url = await new Promise((found, reject) => {
    createInterface(server.stdout).on('line', (line) => line.match(/http:\/\/127\.0\.0\.1:\d+/g)?.forEach(found));
    server.on('close', () => reject(new Error('astro dev has stopped.')));
  });
  return { folder, url };
}

const connection = (page) => page.waitForEvent('console', (message) => message.text().includes('[vite] connected'));

async function timeSave({ folder, page }, [path, pattern, write, shown], number) {
  const text = readFileSync(join(folder, path), 'utf8').replace(pattern, write(number));
  const [loaded, connected] = [page.waitForEvent('load'), connection(page)];
  const start = performance.now();
  writeFileSync(join(folder, path), text);
  await loaded;
  const isUpdated = (await page.evaluate(shown)).includes(number);
  const milliseconds = performance.now() - start;
  if (!isUpdated || !(await page.isVisible('#slide-7'))) throw new Error(`The slide does not show the saved ${path}.`);
  await connected;
  await pause(200);
  return milliseconds;
}

const executablePath = process.env.LECTERN_CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
const browser = await chromium.launch({ executablePath });
try {
  const sites = [];
  for (const decks of SIZES) {
    const site = { ...(await startSite(decks)), page: await browser.newPage() };
    site.page.setDefaultTimeout(120_000);
    await Promise.all([connection(site.page), site.page.goto(`${site.url}/decks/week-1/lecture-5/#7`)]);
    sites.push(site);
  }
  await pause(3000);
  console.log('| Saved | 10 decks | 1,000 decks | Ratio |\n|---|---|---|---|');
  for (const [name, save] of Object.entries(SAVES)) {
    const times = sites.map(() => []);
    for (let run = 0; run < Number(flags.runs); run++) {
      for (const [index, site] of sites.entries()) times[index].push(await timeSave(site, save, 9000 + run));
    }
    const [few, many] = times.map(median);
    console.log(`| ${name} | ${few.toFixed(0)} ms | ${many.toFixed(0)} ms | ${(many / few).toFixed(2)} |`);
  }
} finally {
  for (const server of servers) server.kill();
  await browser.close();
}

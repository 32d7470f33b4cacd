// All that a browser with an empty cache fetches to show every slide of one deck with code and math.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import cutFonts from '../../scripts/cut-fonts.mjs';
import { withDefaults } from '../../integration/base/options.ts';
import { Site } from '../../integration/course/site.ts';
import { writeCourse } from './course.mjs';
import { installMarp, marpArguments } from './marp.mjs';

const SLIDES = 30;
/** Nothing listens here. The browser's requests are answered from a folder. */
const ORIGIN = 'http://localhost';
/** The player fetches its tools this long after the slides, at the latest. */
const IDLE_MS = 8000;
const KINDS = { '.html': 'HTML', '.css': 'CSS', '.js': 'JavaScript', '.woff2': 'fonts' };

async function buildWithLectern(root) {
  await cutFonts();
  const urls = { base: '/', trailingSlash: 'ignore', format: 'directory', assets: '_astro' };
  const site = new Site({ root, publicFolder: join(root, 'public'), options: withDefaults({}), isDev: false, ...urls });
  const folder = join(root, 'lectern');
  mkdirSync(folder);
  writeFileSync(join(folder, 'deck.html'), (await site.render(site.decks[0])).html);
  site.store.writeTo(join(folder, '_astro/lectern'));
  return [folder, 'deck.html'];
}

function buildWithMarp(root) {
  execFileSync(process.execPath, marpArguments(installMarp()), { cwd: root, stdio: 'ignore' });
  const folder = join(root, 'dist');
  return [folder, readdirSync(folder, { recursive: true }).find((file) => file.endsWith('.html'))];
}

/** Gzipped bytes by kind, and the addresses that could not be weighed. */
async function visit(browser, [folder, path], savesData) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript((value) => Object.defineProperty(navigator.connection, 'saveData', { value }), savesData);
  const files = new Set();
  const unweighed = new Set();
  await page.route('**', (route) => {
    const url = new URL(route.request().url());
    const file = join(folder, decodeURIComponent(url.pathname));
    const isOurs = url.origin === ORIGIN && existsSync(file);
    (isOurs ? files : unweighed).add(isOurs ? file : url.href);
    return isOurs ? route.fulfill({ path: file }) : route.abort();
  });
  await page.goto(`${ORIGIN}/${path}`);
  for (let slide = 0; slide < SLIDES; slide++) {
    await page.keyboard.press('ArrowRight');
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await page.waitForTimeout(IDLE_MS);
  await page.close();
  const bytes = {};
  for (const file of files) {
    const kind = KINDS[extname(file)] ?? 'other';
    const content = readFileSync(file);
    bytes[kind] = (bytes[kind] ?? 0) + Math.min(content.length, gzipSync(content).length);
  }
  return { bytes, unweighed };
}

function report(label, { bytes, unweighed }) {
  const kilobytes = (count) => (count / 1000).toFixed(1);
  const total = Object.values(bytes).reduce((sum, count) => sum + count, 0);
  const parts = Object.entries(bytes).map(([kind, count]) => `${kind} ${kilobytes(count)}`);
  const more = unweighed.size ? ` It also asked for ${[...unweighed].join(', ')}.` : '';
  console.log(`First visit, ${label}: ${kilobytes(total)} KB gzipped (${parts.join(', ')}).${more}`);
}

export async function reportFirstVisits(browser, root, withMarp) {
  writeCourse(join(root, 'src/decks'), 1, SLIDES);
  const ours = await buildWithLectern(root);
  report('Lectern, saving data', await visit(browser, ours, true));
  report('Lectern, with all that it fetches when idle', await visit(browser, ours, false));
  if (withMarp) report('Marp', await visit(browser, buildWithMarp(root), false));
}

// Weighs a first visit to a 30-slide deck, beside Marp's. Then times slide changes in a 500-slide deck, in Chromium at
// 4 times CPU throttle. Usage: node tests/bench/player.mjs [--without-marp]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { withDefaults } from '../../integration/base/options.ts';
import { Site } from '../../integration/course/site.ts';
import { reportFirstVisits } from './first-visit.mjs';
import { median } from './process.mjs';

const SLIDES = 500;
const CHANGES = 60;
/** A quick reader's pause, in which the player readies the next slide. */
const PAUSE_MS = 200;

const bullets = (count) => Array.from({ length: count }, (_, n) => `- Point ${n} with **stress**`).join('\n');
const BODIES = [
  `${bullets(4)}\n\n$$\\bar x = \\frac1n \\sum_{i=1}^n x_i$$`,
  `\`\`\`r\n${'fit <- lm(y ~ x, data = sample) # a model\n'.repeat(8)}\`\`\``,
  `|a|b|c|\n|-|-|-|\n${'|1|2|3|\n'.repeat(6)}`,
  '![A large picture](large.svg)',
  bullets(16),
];

async function writeDeck(root) {
  const folder = join(root, 'src/decks');
  const slides = Array.from({ length: SLIDES }, (_, n) => `## Slide ${n + 1}\n\n${BODIES[n % BODIES.length]}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'large.svg'), '<svg xmlns="http://www.w3.org/2000/svg" width="3000" height="2000"/>');
  writeFileSync(join(folder, 'long.deck.md'), `---\nonefile: true\n---\n\n${slides.join('\n\n---\n\n')}`);
  const urls = { base: '/', trailingSlash: 'ignore', format: 'directory', assets: '_astro' };
  const site = new Site({ root, publicFolder: join(root, 'public'), options: withDefaults({}), isDev: false, ...urls });
  writeFileSync(join(root, 'long.html'), (await site.render(site.decks[0])).html);
  return pathToFileURL(join(root, 'long.html')).href;
}

/** Runs in the page. Gives the milliseconds from a key press until the next frame has been drawn. */
function timeKey(key) {
  return new Promise((resolve) => {
    const start = performance.now();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(performance.now() - start);
    requestAnimationFrame(() => port2.postMessage(0));
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  });
}

const root = mkdtempSync(join(tmpdir(), 'lectern-bench-'));
const executablePath = process.env.LECTERN_CHROMIUM ?? execFileSync('which', ['chromium']).toString().trim();
const browser = await chromium.launch({ executablePath });
try {
  await reportFirstVisits(browser, join(root, 'visit'), !process.argv.includes('--without-marp'));
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(`${await writeDeck(root)}#250`);
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: 4 });
  const times = [];
  for (let count = 0; count < CHANGES; count++) {
    await page.waitForTimeout(PAUSE_MS);
    times.push(await page.evaluate(timeKey, 'ArrowRight'));
  }
  if (!page.url().endsWith(`#${250 + CHANGES}`)) throw new Error(`The slides did not turn: ${page.url()}`);
  const slow = times.toSorted((a, b) => a - b)[Math.floor(CHANGES * 0.95)];
  console.log(
    `Slide change: median ${median(times).toFixed(1)} ms, 95th percentile ${slow.toFixed(1)} ms (target 50).`,
  );
} finally {
  await browser.close();
  rmSync(root, { recursive: true });
}

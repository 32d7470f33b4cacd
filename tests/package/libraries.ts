// The libraries that the package carries are bundled, so only a test of the installed package runs them as users do.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from '@cantoo/pdf-lib';
import { strFromU8, unzipSync } from 'fflate';
import { expect } from 'vitest';
import { run } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { listFiles, writeFiles } from '../support/files.ts';
import { workbook } from '../support/workbook.ts';

const FILES = {
  'astro.config.mjs': `import lectern from 'astro-lectern';
export default { integrations: [lectern({ strict: true, search: false })] };`,
  'src/decks/works.bib': '@book{tide, author = {M{\\"u}ller, A.}, title = {Tides}, year = 2001}',
  'src/decks/rain.xlsx': workbook({
    Rain: [
      ['town', 'rain'],
      ['Bergen', 225],
      ['Oslo', 76],
    ],
  }),
  'src/decks/talk.deck.md': `---
bibliography: works.bib
---

## Cited

As @tide says.

![A figure](figure.pdf)

---

## Chart

<Chart type="bar" data="rain.xlsx" x="town" y="rain" />

---

## Diagram

\`\`\`mermaid
graph LR; Ebb --> Flood
\`\`\`
`,
  'src/decks/beamer.deck.md': '---\ndialect: beamer\n---\n\n## Bold\n\n\\textbf{Neap} tide\n',
  // A widget that names packages which the first release brought as dependencies, and which the site does not install.
  'src/decks/own.deck.md': '## Own\n\n```own\n```\n',
  'src/decks/widgets/own/config.yml': 'render: render.js\nmodule: island.js\njs: mermaid/dist/mermaid.min.js',
  'src/decks/widgets/own/render.js': `import './old.cjs';\nexport { render } from './draw.mjs';`,
  'src/decks/widgets/own/old.cjs': `require('linkedom').parseHTML('');`,
  'src/decks/widgets/own/draw.mjs': `import { parseHTML } from 'linkedom';
import * as Plot from '@observablehq/plot';
export const render = () => ({ html: Plot.dotX([1]).plot({ document: parseHTML('<html></html>').document }).outerHTML });`,
  'src/decks/widgets/own/island.js': `import { PDFDocument } from '@cantoo/pdf-lib';
export default async (root) => root.append(typeof mermaid.render + (await PDFDocument.create()).getPageCount());`,
};

/** Builds a course in `root`, where Astro and the package are installed, and opens its decks. */
export async function expectLibrariesToWork(root: string) {
  const figure = await PDFDocument.create();
  figure.addPage([40, 30]);
  writeFiles(root, { ...FILES, 'src/decks/figure.pdf': await figure.save() });
  const built = await run(process.execPath, [join(root, 'node_modules/astro/bin/astro.mjs'), 'build'], root);
  expect(built.status, built.output).toBe(0);
  expect(built.output).not.toContain('could not check');

  const dist = join(root, 'dist');
  const read = (path: string) => readFileSync(join(dist, path), 'utf8');
  expect(read('decks/beamer/index.html')).toContain('<strong>Neap</strong>');
  const url = await serve(dist);
  const { page, faults } = await openPage(`${url}/decks/talk/?view=print`);
  await page.waitForSelector('html[data-ready]', { state: 'attached' });
  expect(await page.locator('body').textContent()).toMatch(/Müller \(2001\)[^]*Bergen/);
  expect(await page.locator('img[alt="A figure"]').evaluate((image) => image.naturalWidth)).toBe(240);
  expect(await page.locator('[data-widget=mermaid] svg').textContent()).toContain('Flood');
  await page.goto(`${url}/decks/own/`);
  await page.getByText('function0').waitFor();
  expect(faults).toEqual([]);

  const served = listFiles(dist).filter((file) => file.includes('licences.'));
  const packed = readFileSync(join(root, 'node_modules/astro-lectern/dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const notices of [served.map(read).join(), packed]) {
    for (const text of ['Knut Sveidqvist', 'Eclipse Public License', 'Andrew Dillon']) expect(notices).toContain(text);
  }
}

/** Runs the commands on the course that `expectLibrariesToWork` wrote. */
export async function expectCommandsToWork(root: string) {
  for (const command of [['pdf', 'talk'], ['pptx', 'talk'], ['check']]) {
    const { status, output } = await run('npm', ['exec', '--no', 'lectern', ...command], root);
    expect(status, output).toBe(0);
  }
  expect((await PDFDocument.load(readFileSync(join(root, 'pdf/talk.pdf')))).getPageCount()).toBe(4);
  const parts = unzipSync(readFileSync(join(root, 'pptx/talk.pptx')));
  expect(strFromU8(parts['ppt/slides/slide1.xml'])).toContain('Müller');
}

import { appendFileSync, cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PDFDocument } from '@cantoo/pdf-lib';
import { expect } from 'vitest';
import { run } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { makeFolder } from '../support/files.ts';

const DECK = `---
widgets: [pdf, live, htmlwidgets, latex, marp, notebook, quarto, remark, slide-layouts]
---

## Tabs

::: panel-tabset
### One

First

### Two

Second
:::

--- &radio

## Quiz

1. No
2. _Yes_

--- &carousel

## Carousel

*** {img: figure.pdf, alt: A figure}

---

## Text

<div class="well">A well</div>

$\\bar{x}$ and $\\ce{H2O}$

\`\`\`r
mean(x)
\`\`\`

---

## Charts

<Chart data="returns.csv" x="date" y="r" />

<HorizonChart data="returns.csv" x="date" y="r" />

---

## Diagram

\`\`\`mermaid
graph LR; A --> B
\`\`\`
`;

/**
 * Builds a site that has a copy of each folder of `widgets`, and checks that the copies work. As under pnpm, the site
 * can reach only the packages that it names, which are taken from `modules`.
 */
export async function expectCopiesToWork(widgets: string, modules: { astro: string; 'astro-lectern': string }) {
  const pdf = await PDFDocument.create();
  pdf.addPage([40, 30]);
  const files = {
    'package.json': '{"type":"module"}',
    'astro.config.mjs': `import lectern from 'astro-lectern';
export default { integrations: [lectern({ strict: true, search: false })] };`,
    'src/decks/talk.deck.md': DECK,
    'src/decks/figure.pdf': await pdf.save(),
    'src/decks/returns.csv': 'date,r\n2020-01-01,1\n2020-02-01,-2\n2020-03-01,3\n',
  };
  const root = makeFolder(files, tmpdir());
  mkdirSync(join(root, 'node_modules'));
  for (const [name, folder] of Object.entries(modules)) symlinkSync(folder, join(root, 'node_modules', name));
  const copies = join(root, 'src/decks/widgets');
  cpSync(widgets, copies, { recursive: true });
  // Each copy announces itself, so that a built-in widget cannot pass for it.
  const folders = [...readdirSync(copies), 'chart/horizon'].sort();
  for (const folder of folders)
    appendFileSync(join(copies, folder, 'config.yml'), `  ready: "(window.copies ??= []).push('${folder}')"\n`);

  const built = await run(process.execPath, [join(modules.astro, 'bin/astro.mjs'), 'build'], root);
  expect(built.status, built.output).toBe(0);

  const { page, faults } = await openPage(`${await serve(join(root, 'dist'))}/decks/talk/`);
  expect(await page.evaluate('window.copies.sort()')).toEqual(folders);
  await expect
    .poll(async () => {
      await page.getByRole('tab', { name: 'Two' }).click();
      return page.getByText('Second').isVisible();
    })
    .toBe(true);
  await page.goto(`${page.url().split('#')[0]}?view=print`);
  await page.waitForSelector('html[data-ready]', { state: 'attached' });
  const drawn = [
    'input[data-right]',
    '[data-carousel] [data-current] img[src$=".png"]',
    'math msub',
    'code span[class]',
    '[data-widget=chart] svg',
    '[data-widget=horizon] svg',
    '[data-widget=mermaid] svg',
  ];
  for (const selector of drawn) expect(await page.locator(selector).count(), selector).toBeGreaterThan(0);
  expect(faults).toEqual([]);
}

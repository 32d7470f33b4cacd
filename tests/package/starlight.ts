// A Starlight site on Netlify, in a folder of a project that has both installed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { run } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { listFiles, writeFiles } from '../support/files.ts';

export const STARLIGHT_PACKAGES = { '@astrojs/starlight': '^0.43.1', '@astrojs/netlify': '^8.2.6' };

const IMPORT = `import { Chart, HorizonChart } from 'astro-lectern/components';`;
const CHARTS = `<HorizonChart data={rows} x="x" y="y" />\n\n<Chart type="line" data={rows} x="x" y="y" />`;
const ROWS = 'const rows = [{ x: 1, y: 2 }, { x: 2, y: -30 }, { x: 3, y: 77 }];';

const SITE = {
  'astro.config.mjs': `import netlify from '@astrojs/netlify';
import starlight from '@astrojs/starlight';
import lectern from 'astro-lectern';
export default { adapter: netlify(), integrations: [starlight({ title: 'Statistics' }), lectern()] };`,
  'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
  'src/content/docs/index.mdx': `---\ntitle: Week 1\n---\n${IMPORT}\nexport ${ROWS}\n\n${CHARTS}`,
  'src/decks/intro.deck.md': '---\ntitle: Averages\n---\n\n## Median\n\nA quokka\n\n::: notes\nA wombat\n:::',
  'src/decks/live.deck.mdx': '# Sum {1 + 2}\n\n{<i>static</i>}',
  'src/pages/now.astro': `---\n${IMPORT}\nexport const prerender = false;\n${ROWS}\n---\n${CHARTS}`,
};

/** The legend as it is seen, and how many parts of the charts have the margin that Starlight gives to prose. */
function measureCharts() {
  const middle = (node: Element) => node.getBoundingClientRect().top + node.getBoundingClientRect().height / 2;
  const swatches = [...document.querySelectorAll('.horizon-legend i')];
  const margins = [...document.querySelectorAll('[data-widget] .lectern-plot :is(div, span, svg, i)')]
    .map((node) => getComputedStyle(node).marginTop)
    .filter((margin) => margin === '16px');
  return {
    swatches: swatches.filter((node) => node.getBoundingClientRect().height > 0).length,
    rows: new Set(swatches.map((node) => Math.round(middle(node)))).size,
    margins: margins.length,
  };
}

export async function expectStarlightToWork(project: string) {
  const root = join(project, 'starlight');
  writeFiles(root, { ...SITE, 'package.json': readFileSync(join(project, 'package.json')) });
  const node = (...args: string[]) => run(process.execPath, args, root);
  const built = await node(join(project, 'node_modules/astro/bin/astro.mjs'), 'build');
  expect(built.status, built.output).toBe(0);
  expect(readFileSync(join(root, 'dist/decks/live/index.html'), 'utf8')).toContain('<i>static</i>');

  const { page } = await openPage(`${await serve(join(root, 'dist'))}/`);
  expect(await page.evaluate(measureCharts)).toEqual({ swatches: 6, rows: 1, margins: 0 });
  const found = await page.evaluate(`(async () => {
    const { search } = await import('/pagefind/pagefind.js');
    const titles = async (word) => Promise.all((await search(word)).results.map(async ({ data }) => (await data()).meta.title));
    return [await titles('quokka'), await titles('wombat')];
  })()`);
  expect(found).toEqual([['Averages'], []]);

  const entry = pathToFileURL(join(root, '.netlify/v1/functions/ssr/ssr.mjs'));
  const script = `const { default: answer } = await import('${entry}');
    console.log(await (await answer(new Request('http://localhost/now'), {})).text());`;
  expect((await node('--input-type=module', '-e', script)).output).toMatch(/role="img" aria-label="[^"]*77/);

  const output = () =>
    listFiles(root)
      .filter((file) => /^(\.netlify|dist)[/\\]/.test(file) && !file.includes('node_modules'))
      .map((file) => [file, readFileSync(join(root, file), 'latin1')]);
  const before = output();
  const check = await node(join(project, 'node_modules/astro-lectern/dist/integration/cli/main.js'), 'check');
  expect(check).toMatchObject({ status: 0, output: expect.stringContaining('2 decks') });
  expect(output()).toEqual(before);
}

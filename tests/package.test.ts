import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { run } from './support/astro.ts';
import { openPage, serve } from './support/browser.ts';
import { listFiles, makeFolder, REPOSITORY, writeFiles } from './support/files.ts';
import { expectAstroAddToWork } from './package/astro-add.ts';
import { expectCommandsToWork, expectLibrariesToWork } from './package/libraries.ts';
import { expectStarlightToWork, STARLIGHT_PACKAGES } from './package/starlight.ts';
import { installAndWeigh } from './package/weight.mjs';
import { expectCopiesToWork } from './widgets/copies.ts';

const { devDependencies, peerDependencies } = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8'));
const NPM_SETTINGS = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
const IMPORT = `import { Chart, Deck, DeckList, HorizonChart, Widget } from 'astro-lectern/components';`;

const SITE = {
  'astro.config.ts': `import mdx from '@astrojs/mdx';
import { defineConfig } from 'astro/config';
import lectern from 'astro-lectern';
export default defineConfig({ base: '/stats', integrations: [mdx(), lectern({ strict: true })] });`,
  'tsconfig.json':
    '{ "extends": "astro/tsconfigs/strict", "include": [".astro/types.d.ts", "**/*"], "exclude": ["dist"] }',
  'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { deckLoader } from 'astro-lectern/content';
export const collections = { decks: defineCollection({ loader: deckLoader() }) };`,
  'src/returns.csv': 'date,r\n2020-01-01,1\n2020-02-01,-2\n2020-03-01,3\n',
  'src/decks/intro.deck.md': '---\ntitle: Intro\n---\n\n## Mean\n\n$\\bar{x}$\n\n```r\nmean(x)\n```',
  'src/decks/live.deck.mdx': `${IMPORT}\n\n# Sum {1 + 2}\n\n<HorizonChart data="../returns.csv" x="date" y="r" bands={2} />`,
  'src/decks/widgets/total/config.yml': 'render: render.ts\nmodule: island.ts',
  'src/decks/widgets/total/render.ts': `import { asText, escapeHtml, type Table, type WidgetHooks } from 'astro-lectern/widget';
export const render: WidgetHooks['render'] = ({ params }, context) => {
  const table: Table = context.table(params.data);
  const total = table.numbers('r').reduce((sum, value) => sum + value, 0);
  return { html: escapeHtml(asText(params.label)) + total, params: { total } };
};`,
  'src/decks/widgets/total/island.ts': `import { element } from 'astro-lectern/browser';
export default (root: HTMLElement, { total }: { total: number }) => root.append(element('meter', { value: total }));`,
  'src/decks/total.deck.md': '## Total\n\n```total\ndata: ../returns.csv\nlabel: "R & D: "\n```',
  'src/decks/reveal.deck.md': '---\nframework: revealjs\n---\n\n## Tides',
  'src/pages/article.mdx': `${IMPORT}\n\n<HorizonChart data="../returns.csv" x="date" y="r" />`,
  'src/pages/index.astro': `---
import { getCollection } from 'astro:content';
${IMPORT}
const decks = await getCollection('decks');
const params = { data: '../returns.csv', x: 'date', y: 'r' };
---
{decks.map(({ data }) => <a href={data.url}>{data.title.trim()}: {data.outline.length}</a>)}
<Deck id="intro" slide={1} />
<DeckList />
<Chart type="line" {...params} />
<HorizonChart {...params} bands={3} mode="offset" />
<Widget name="horizon" params={params} />`,
};

async function succeed(folder: string, command: string, ...args: string[]) {
  const { status, output, stdout } = await run(command, args, folder, NPM_SETTINGS);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${output}`);
  return stdout;
}

/** A repository of the checkout's files as they are now, outside it and with nothing built. */
let repository: string;
/** What `npm pack` makes of it. */
let tarball: string;
beforeAll(async () => {
  repository = makeFolder({}, tmpdir());
  const files = await succeed(REPOSITORY, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((path) => path && existsSync(join(REPOSITORY, path)))) {
    cpSync(join(REPOSITORY, file), join(repository, file));
  }
  await succeed(repository, 'git', 'init');
  await succeed(repository, 'git', 'add', '.');
  await succeed(
    repository,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-m',
    'Copy',
  );
  const packed = makeFolder({}, tmpdir());
  cpSync(repository, packed, { recursive: true });
  symlinkSync(join(REPOSITORY, 'node_modules'), join(packed, 'node_modules'));
  await succeed(packed, 'npm', 'pack');
  tarball = join(
    packed,
    readdirSync(packed).find((name) => name.endsWith('.tgz')),
  );
});

async function installAndBuild(dependencies: object, ...install: [string, ...string[]]) {
  const root = makeFolder({ ...SITE, 'package.json': JSON.stringify({ type: 'module', dependencies }) }, tmpdir());
  await succeed(root, ...install);
  const astro = join(root, 'node_modules/astro/bin/astro.mjs');
  await succeed(root, process.execPath, astro, 'build');
  const read = (path: string) => readFileSync(join(root, 'dist', path), 'utf8');
  const check = () => run(process.execPath, [astro, 'check'], root);
  return { root, read, check };
}

function faultsOf({ read }) {
  const wanted = {
    'index.html': '<a href="/stats/decks/intro/">Intro: 1</a>',
    'article/index.html': 'data-widget="horizon"',
    'decks/intro/index.html': '<math',
    'decks/live/index.html': 'Sum 3',
    'decks/total/index.html': 'R &amp; D: 2',
    'decks/reveal/index.html': 'color-scheme:light',
  };
  return Object.entries(wanted).filter(([path, text]) => !read(path).includes(text));
}

const INSTALL_TIMEOUT = 900_000;

test(
  'builds a site from a git URL on the newest Astro, with types, Starlight and Netlify',
  { timeout: INSTALL_TIMEOUT },
  async () => {
    const newest = ['astro', '@astrojs/mdx', '@astrojs/check', 'typescript'].map((name) => [
      name,
      devDependencies[name],
    ]);
    const lectern = `git+${pathToFileURL(repository)}`;
    const site = await installAndBuild(
      { ...Object.fromEntries(newest), ...STARLIGHT_PACKAGES, 'astro-lectern': lectern },
      'npm',
      'install',
    );
    expect(faultsOf(site)).toEqual([]);
    expect(
      listFiles(join(site.root, 'node_modules/astro-lectern/dist')).filter((file) => /(?<!\.d)\.ts$/.test(file)),
    ).toEqual([]);

    // The package brings the player and the index's script ready bundled, with their lazy parts.
    const { page, faults } = await openPage(`${await serve(join(site.root, 'dist'), '/stats')}/decks/`);
    await page.getByRole('searchbox').fill('mean');
    await page.locator('.lectern-results a[href$="#slide-1"]').click();
    await page.waitForURL(/intro/);
    await page.keyboard.press('?');
    await page.getByRole('dialog').waitFor();
    expect(faults).toEqual([]);

    expect(await site.check()).toMatchObject({ status: 0, output: expect.stringContaining('0 errors') });

    writeFiles(site.root, {
      'src/pages/wrong.astro': `---\nimport { getCollection } from 'astro:content';\n${IMPORT}
(await getCollection('decks'))[0].data.titel;\n---\n<HorizonChart data="a.csv" mode="flipped" /><Deck />`,
      'src/decks/widgets/total/wrong.ts': `import { element } from 'astro-lectern/browser';
import type { WidgetContext } from 'astro-lectern/widget';
export const wrong = (context: WidgetContext) => [context.table('a.csv').colums, element('meter', { valu: 1 })];`,
    });
    const { output } = await site.check();
    for (const word of [`'titel'`, `'"flipped"'`, `'id'`, `'colums'`, `'valu'`]) expect(output).toContain(word);

    const installed = join(site.root, 'node_modules/astro-lectern');
    await expectCopiesToWork(join(installed, 'dist/widgets'), {
      astro: join(site.root, 'node_modules/astro'),
      'astro-lectern': installed,
    });

    await expectStarlightToWork(site.root);
    await expectAstroAddToWork(site.root, tarball);
  },
);

test(
  'adds at most 90 MiB and 100 packages to Astro, and has all that it needs',
  { timeout: INSTALL_TIMEOUT },
  async () => {
    const root = makeFolder({}, tmpdir());
    const { mebibytes, packages } = installAndWeigh(root, tarball, `astro@${devDependencies.astro}`);
    expect(mebibytes).toBeLessThanOrEqual(90);
    expect(packages).toBeLessThanOrEqual(100);
    await expectLibrariesToWork(root);
    await expectCommandsToWork(root);
  },
);

test('builds a site from npm pack on the lowest Astro, with pnpm', { timeout: INSTALL_TIMEOUT }, async () => {
  const lowest = ['astro', '@astrojs/mdx'].map((name) => [name, /[\d.]+/.exec(peerDependencies[name])[0]]);
  const pnpm = ['exec', '--yes', '--', 'pnpm@12', 'install', '--ignore-scripts', '--prefer-offline'];
  const site = await installAndBuild(
    {
      ...Object.fromEntries(lowest),
      pyodide: devDependencies.pyodide,
      webr: devDependencies.webr,
      'astro-lectern': `file:${tarball}`,
    },
    'npm',
    ...pnpm,
  );
  expect(faultsOf(site)).toEqual([]);
  expect(existsSync(join(site.root, 'dist/decks/pagefind/pagefind.js'))).toBe(true);

  // The workers' code must survive being compiled, which no test of the source can show.
  const cell = (language: string) => `## Product\n\n\`\`\`${language} {.live}\nprint(6 * 7007)\n\`\`\`\n`;
  writeFiles(site.root, { 'src/decks/python.deck.md': cell('python'), 'src/decks/r.deck.md': cell('r') });
  await succeed(site.root, process.execPath, join(site.root, 'node_modules/astro/bin/astro.mjs'), 'build');
  const url = await serve(join(site.root, 'dist'), '/stats');
  for (const language of ['python', 'r']) {
    const { page, context } = await openPage(`${url}/decks/${language}/`);
    await page.getByRole('button', { name: /^Run/ }).click();
    await page.getByText('42042').waitFor({ timeout: 120_000 });
    await page.getByRole('textbox').click();
    await page.locator('.cm-editor .hl-n').first().waitFor();
    await context.close();
  }

  rmSync(join(site.root, 'src'), { recursive: true });
  rmSync(join(site.root, 'astro.config.ts'));
  await expectLibrariesToWork(site.root);
});

import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { buildSite, makeSite, run } from '../support/astro.ts';
import { listFiles, makeFolder, REPOSITORY } from '../support/files.ts';
import { expectCopiesToWork } from './copies.ts';

test('copies of the built-in widgets work in a site that cannot reach their packages', async () => {
  await expectCopiesToWork(join(REPOSITORY, 'widgets'), {
    astro: join(REPOSITORY, 'node_modules/astro'),
    'astro-lectern': join(makeSite({}), 'node_modules/astro-lectern'),
  });
});

test('chart and horizon share a folder, and each can be replaced without the other', async () => {
  const deck = '## Charts\n\n```chart\ndata: {y: [1, 2]}\n```\n\n```horizon\ndata: {y: [1, 2]}\n```';
  const replace = (name: string) => ({
    [`src/decks/own-${name}/talk.deck.md`]: deck,
    [`src/decks/own-${name}/widgets/${name}/config.yml`]: 'render: render.js',
    [`src/decks/own-${name}/widgets/${name}/render.js`]: `export const render = () => ({ html: '<p id="own"></p>' });`,
  });
  const { page } = await buildSite({ ...replace('chart'), ...replace('horizon') });
  const found = (name: string) =>
    [...page(`decks/own-${name}/talk/index.html`).querySelectorAll('#own, [data-widget]')].map(
      (element) => element.getAttribute('data-widget') ?? 'own',
    );
  expect(found('chart')).toEqual(['own', 'horizon']);
  expect(found('horizon')).toEqual(['chart', 'own']);
});

test('no stylesheet or config.yml of a widget or framework names a file outside its folder', () => {
  const outside = ['widgets', 'layouts'].flatMap((top) =>
    listFiles(join(REPOSITORY, top))
      .filter((file) => /\.(css|yml)$/.test(file))
      .flatMap((file) => {
        const paths = readFileSync(join(REPOSITORY, top, file), 'utf8').match(/\.\.\/[\w./-]+/g) ?? [];
        const [folder] = file.split('/');
        return paths.filter((path) => !join(dirname(file), path).startsWith(`${folder}/`));
      }),
  );
  expect(outside).toEqual([]);
});

test('the linter refuses the imports that go the wrong way, and no others', async () => {
  const refused = {
    'widgets/a/core.ts': `export * from '../../integration/base/text.ts';`,
    'widgets/a/sibling.ts': `export type { A } from '../b/a.ts';`,
    'widgets/a/inner/sibling.ts': `export * from '../../b/a.ts';`,
    'widgets/a/entry.ts': `export * from 'astro-lectern/content';`,
    'layouts/a/player/lazy.ts': `await import('../../../browser/search/dialog.ts');`,
    'browser/core.ts': `export * from '../integration/base/text.ts';`,
    'integration/base/later.ts': `import type { A } from '../deck/a.ts';\nexport type B = A;`,
    'integration/course/astro.ts': `export type { A } from 'astro';`,
    'integration/astro/dev/later.ts': `export * from '../../cli/a.ts';`,
    'integration/deck/later.ts': `export * from '../course/a.ts';`,
    'integration/deck/source/later.ts': `export * from '../parse/a.ts';`,
    'integration/deck/source/astro.ts': `export * from 'astro/errors';`,
    'integration/deck/widgets/table/top.ts': `export * from '../../page.ts';`,
    'integration/deck/assets/layer.ts': `export * from '../../export/a.ts';`,
  };
  const allowed = {
    'widgets/a/inner/own.ts': `export * from '../a.ts';\nexport * from 'astro-lectern/widget';`,
    'layouts/a/player/own.ts': `export * from 'astro-lectern/browser';\nexport * from 'node:fs';`,
    'integration/cli/earlier.ts': `export * from '../astro/a.ts';\nexport * from 'astro';`,
    'integration/deck/widgets/table/earlier.ts': `export * from '../a.ts';\nexport * from '../../source/a.ts';`,
  };
  const root = makeFolder({ ...refused, ...allowed, 'package.json': '{"type":"module"}' }, tmpdir());
  cpSync(join(REPOSITORY, 'oxlint.config.ts'), join(root, 'oxlint.config.ts'));
  symlinkSync(join(REPOSITORY, 'node_modules'), join(root, 'node_modules'));
  const oxlint = join(REPOSITORY, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = await run(
    process.execPath,
    [oxlint, '-f', 'json', 'widgets', 'layouts', 'browser', 'integration'],
    root,
  );
  const reported = JSON.parse(stdout).diagnostics.filter(({ code }) => code.includes('no-restricted-imports'));
  expect(reported.map(({ filename }) => filename).sort()).toEqual(Object.keys(refused).sort());
});

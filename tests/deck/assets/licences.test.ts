import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Bundler } from '../../../integration/deck/assets/bundler.ts';
import { makeFolder } from '../../support/files.ts';

const root = () =>
  makeFolder({
    'island.js': `import { tide } from '@sea/tides'; export default tide;`,
    'plain.js': 'export default 1;',
    'node_modules/@sea/tides/package.json': '{ "name": "@sea/tides", "version": "1.2.3", "license": "MIT" }',
    'node_modules/@sea/tides/LICENCE.md': 'Copyright Statistics staff. See lib/*/NOTES.',
    'node_modules/@sea/tides/index.js': `import { pull } from 'moon'; export const tide = () => pull() * 2;`,
    'node_modules/moon/package.json': '{ "name": "moon", "version": "2.0.0", "license": "ISC", "author": "Staff" }',
    'node_modules/moon/index.js': 'export const pull = () => 21;',
  });

test('a bundle names a file with the licences of the packages in it', async () => {
  const { scripts } = await new Bundler().bundle(join(root(), 'island.js'), false);
  const [[, code], [name, text]] = scripts;
  expect(code).toContain(`/*! Licences: ./${name} */`);
  expect(text).toContain('@sea/tides 1.2.3 (MIT) ====\n\nCopyright Statistics staff.');
  expect(text).toContain('moon 2.0.0 (ISC) ====\n\nBy Staff.');
});

test('a single file holds them, and still runs', async () => {
  const { scripts } = await new Bundler().bundle(join(root(), 'island.js'), true);
  expect(scripts).toEqual([[expect.any(String), expect.stringContaining('Copyright Statistics staff.')]]);
  expect((await import(`data:text/javascript,${encodeURIComponent(scripts[0][1])}`)).default()).toBe(42);
});

test('a bundle with no package gains nothing', async () => {
  const { scripts } = await new Bundler().bundle(join(root(), 'plain.js'), false);
  expect(scripts).toEqual([[expect.any(String), expect.not.stringContaining('/*')]]);
});

import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLED, COPIED } from '../scripts/libraries.mjs';
import { REPOSITORY } from './support/files.ts';

/** The package in `from 'a/b'`, `import('@a/b')`, `import 'a'` or `createRequire(import.meta.url)('a')`. */
const IMPORTED_PACKAGE = /(?:from |import\(|import |\.url\)\()'((?:@[\w-]+\/)?[a-z][\w.-]*)[/']/g;

// A development package may bring another that the source then finds here, and that no user has.
test('the source imports only packages that users get', () => {
  const read = (file: string) => readFileSync(join(REPOSITORY, file), 'utf8');
  const { name, dependencies, peerDependencies } = JSON.parse(read('package.json'));
  const files = globSync('{integration,components,browser,layouts,widgets}/**/*.{ts,js,astro}', { cwd: REPOSITORY });
  const imported = new Set(
    files.flatMap((file) => [...read(file).matchAll(IMPORTED_PACKAGE)].map((match) => match[1])),
  );
  expect(imported).toContain('markdown-it');
  const available = { ...dependencies, ...peerDependencies, ...BUNDLED, ...COPIED };
  expect([...imported].filter((found) => found !== name && !available[found])).toEqual([]);
});

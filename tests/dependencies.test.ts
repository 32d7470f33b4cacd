import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY } from './support/files.ts';

/** The package in `from 'a/b'`, `import('@a/b')` or `import 'a'`. */
const IMPORTED_PACKAGE = /(?:from |import\(|import )'((?:@[\w-]+\/)?[a-z][\w.-]*)[/']/g;

// A development package may bring another that the source then finds here, and that no user has.
test('the source imports only packages that package.json names for users', () => {
  const read = (file: string) => readFileSync(join(REPOSITORY, file), 'utf8');
  const { name, dependencies, peerDependencies } = JSON.parse(read('package.json'));
  const files = globSync('{integration,components,browser,layouts,widgets}/**/*.{ts,js,astro}', { cwd: REPOSITORY });
  const imported = new Set(
    files.flatMap((file) => [...read(file).matchAll(IMPORTED_PACKAGE)].map((match) => match[1])),
  );
  expect(imported).toContain('markdown-it');
  expect([...imported].filter((found) => found !== name && !dependencies[found] && !peerDependencies[found])).toEqual(
    [],
  );
});

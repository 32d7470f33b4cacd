import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeSite, run, tryBuild } from '../support/astro.ts';
import { REPOSITORY } from '../support/files.ts';

const CORPUS = join(REPOSITORY, '../shared/corpus');

// Real decks by other people, so they are not in this repository.
test.runIf(existsSync(CORPUS))('every real deck agrees with Slidify', async () => {
  const root = makeSite({});
  cpSync(join(CORPUS, 'decks'), join(root, 'src/decks'), { recursive: true });
  const built = await tryBuild(root);
  expect(built.status, built.output).toBe(0);
  const { output } = await run('python3', [join(CORPUS, 'check.py'), join(built.dist, 'decks')], root);
  expect(output).toBe('114 of 114 decks agree with Slidify\n');
});

// Real decks by other people, so they are not in this repository. Both sets share one build.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { makeSite, run, tryBuild } from '../support/astro.ts';
import { REPOSITORY } from '../support/files.ts';

const SHARED = join(REPOSITORY, '../shared');
const SETS = ['corpus', 'courses'];
/** The decks come without their pictures and themes, and are not knitted, so most have these warnings. */
const EXPECTED_WARNING = /There is no (image|file|Marp theme) |was not run/;

describe.runIf(SETS.every((set) => existsSync(join(SHARED, set))))('real decks', () => {
  let built: Awaited<ReturnType<typeof tryBuild>>;
  const check = (set: string) =>
    run('python3', [join(SHARED, set, 'check.py'), join(built.dist, 'decks', set)], built.root);

  beforeAll(async () => {
    const root = makeSite({});
    for (const set of SETS) cpSync(join(SHARED, set, 'decks'), join(root, 'src/decks', set), { recursive: true });
    built = await tryBuild(root);
    if (built.status !== 0) throw new Error(built.output);
  });

  test('every Slidify deck agrees with Slidify', async () => {
    expect((await check('corpus')).output).toBe('114 of 114 decks agree with Slidify\n');
  });

  test('95% of the decks of other tools are right, and each of the rest has a warning', async () => {
    const { status, output } = await check('courses');
    expect(status, output).toBe(0);
    const wrong = new Set(output.match(/^[a-z]+-\d+(?=: )/gm));
    const warnings = built.output.split('\n').filter((line) => line.includes('WARN') && !EXPECTED_WARNING.test(line));
    const silent = [...wrong].filter((name) => !warnings.some((line) => line.includes(`courses/${name}.deck.`)));
    expect(silent, output).toEqual([]);
  });
});

import { existsSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { makeSite, run } from '../support/astro.ts';
import { listFiles, makeFolder, REPOSITORY } from '../support/files.ts';
import { lectern, MAIN } from './support.ts';

const STACK = /^\s+at /m;

describe('lectern', () => {
  it.each([[[]], [['--help']], [['-h']], [['help']]])('lists the commands for %j', async (args) => {
    const { status, stdout } = await lectern(args);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Usage: lectern COMMAND[^]*pdf \[DECK...\][^]*check[^]*import FOLDER/);
  });

  it.each([
    [['pdf', '--wrong', '--help'], '--paper a4|letter'],
    [['help', 'check'], '--json'],
    [['import', '-h'], 'Usage: lectern import FOLDER'],
  ])('explains one command for %j', async (args, text) => {
    expect(await lectern(args)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
  });

  it('prints its version', async () => {
    const { version } = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8'));
    expect(await lectern(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  it.each([
    [['chekc'], 'There is no command "chekc".\n  Did you mean "check"?'],
    [['constructor'], 'There is no command "constructor".'],
    [['build'], 'That is "astro build".'],
    [['--verison'], 'Did you mean "--version"?'],
    [['pdf', '--handuot'], '"lectern pdf" has no option --handuot.\n  Did you mean "--handout"?'],
    [['pdf', '-out', 'x'], 'has no option -out.\n  Did you mean "--out"?'],
    [['check', '--__proto__=1'], 'has no option --__proto__.'],
    [['pdf', '--out'], '--out needs a value.'],
    [['pdf', '--out', '--handout'], '--out needs a value.'],
    [['pdf', '--slides', '5'], '--slides cannot be "5".\n  Write it like this: --slides 1|2|3|4|6'],
    [['check', '--json=yes'], '--json takes no value.'],
    [['check', 'intro'], '"lectern check" takes no "intro".'],
    [['import'], '"lectern import" needs one folder.'],
  ])('says what is wrong with %j', async (args, message) => {
    const { status, stdout, output } = await lectern(args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(output).toContain(message);
    expect(output).not.toMatch(STACK);
  });

  it('names the Node that it needs', async () => {
    const old = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"22.9.0"})';
    const { status, output } = await run(process.execPath, ['--import', old, MAIN, 'check'], REPOSITORY);
    expect(status).toBe(1);
    expect(output).toMatch(/^lectern: This is Node 22\.9\.0, and Lectern needs 22\.\d+\.\d+ or later\./);
  });

  it('says so outside a project, and in one without Lectern', async () => {
    const outside = await lectern(['pdf'], makeFolder({}, tmpdir()));
    expect(outside).toMatchObject({ status: 1, output: expect.stringContaining('There is no astro.config.mjs') });
    const without = await lectern(['pdf'], makeSite({ 'astro.config.mjs': 'export default {};' }));
    expect(without).toMatchObject({ status: 1, output: expect.stringContaining('does not use Lectern') });
  });
});

describe('lectern import', () => {
  it("copies a course into the project's own folder of decks, and builds nothing", async () => {
    const root = makeSite(
      { 'old/week1/index.Rmd': '---\ntitle: Old\nframework: io2012\n---\n\n## One\n' },
      { lectern: { dir: 'talks' } },
    );
    expect((await lectern(['import', 'old'], root)).status).toBe(0);
    expect(listFiles(join(root, 'talks'))).toEqual([expect.stringMatching(/^old\/week1\/index\.deck\./)]);
    expect(existsSync(join(root, 'dist'))).toBe(false);
  });

  it('reports a missing folder', async () => {
    const { status, output } = await lectern(['import', 'nowhere'], makeFolder({}, tmpdir()));
    expect(status).toBe(1);
    expect(output).toContain('nowhere');
    expect(output).not.toMatch(STACK);
  });
});

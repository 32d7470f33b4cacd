import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { optionIn, withLectern } from '../../integration/cli/init/config.ts';
import { ASTRO, makeSite, run } from '../support/astro.ts';
import { listFiles, makeFolder, writeFiles } from '../support/files.ts';
import { lectern } from './support.ts';

const read = (root: string, path: string) => readFileSync(join(root, path), 'utf8');

describe('lectern init', () => {
  it('makes a course that builds with no message, by the command of its Pages workflow', async () => {
    const root = makeSite({});
    rmSync(join(root, 'astro.config.mjs'));
    expect((await lectern(['init', '--pages'], root)).output).toMatch(/Next, run:\n {2}npx astro dev\n/);
    const [, command] = /run: npx astro (.*)/.exec(read(root, '.github/workflows/pages.yml'));
    const env = { SITE_ORIGIN: 'https://example.org', SITE_BASE: '/stats' };
    const { status, output } = await run('sh', ['-c', `"${process.execPath}" "${ASTRO}" ${command}`], root, env);
    expect([status, output.match(/.*(WARN|hello\.deck\.md).*/g)]).toEqual([0, null]);
    expect(read(root, 'dist/index.html')).toContain('url=/stats/decks/');
    expect(read(root, 'dist/decks/hello/index.html')).toMatch(/example\.org\/stats\/decks\/hello[^]*<math[^]*<svg/);
  });

  it('lists the packages in an empty folder, and overwrites nothing when it is run again', async () => {
    const root = makeFolder({}, tmpdir());
    expect((await lectern(['init', '--netlify'], root)).stdout).toMatch(/ {2}npm install\n {2}npx astro dev\n/);
    expect(Object.keys(JSON.parse(read(root, 'package.json')).dependencies)).toEqual(['astro', 'astro-lectern']);
    const mine = { 'netlify.toml': '# Mine', 'src/decks/hello.deck.md': '## Mine', '.gitignore': '' };
    writeFiles(root, mine);
    const contents = () => listFiles(root).map((path) => [path, read(root, path)]);
    const before = contents();
    expect((await lectern(['init', '--netlify'], root)).status).toBe(0);
    expect(contents()).toEqual(before);
  });

  it('joins an existing site, and leaves its pages and its package.json alone', async () => {
    const site = { 'astro.config.ts': 'export default {};', 'package.json': '{}', 'src/pages/a.md': 'A' };
    const root = makeFolder(site, tmpdir());
    expect((await lectern(['init'], join(root, 'src'))).stdout).toMatch(/npm install "astro@.*" "astro-lectern@file:/);
    const added = ['.gitignore', 'src/decks/config.yml', 'src/decks/hello.deck.md'];
    expect(listFiles(root)).toEqual([...Object.keys(site), ...added].sort());
    expect([read(root, 'package.json'), read(root, 'astro.config.ts')]).toEqual([
      '{}',
      expect.stringContaining('[lectern()]'),
    ]);
  });
});

describe('an existing astro.config', () => {
  const IMPORT = "import lectern from 'astro-lectern';\n";

  it.each([
    ['export default defineConfig({ integrations: [mdx()«, lectern()»] });', 'a list'],
    ['export default { integrations: [«lectern()»] } satisfies Config;', 'an empty list'],
    ['// é integrations: []\nexport default f({\n  site: "é"«,\n  integrations: [lectern()]», // why\n});', 'none'],
    [
      'const integrations = [\n  a()«,\n  lectern()»,\n];\nconst c = f({ integrations });\nexport default c;',
      'constants',
    ],
  ])('only gains text: %j', (marked) => {
    expect(withLectern(marked.replace(/«[^]*?»/, ''))).toBe(IMPORT + marked.replace(/[«»]/g, ''));
  });

  it('gets the import below the others, and only once', () => {
    const changed = withLectern("// @ts-check\nimport a from 'a';\n\nexport default { integrations: [a()] };");
    expect(changed).toBe(
      `// @ts-check\nimport a from 'a';\n${IMPORT}\nexport default { integrations: [a(), lectern()] };`,
    );
    expect(withLectern(changed)).toBe(changed);
  });

  it.each([
    'export default { ...shared };',
    'export default { integrations: list() };',
    'export default {',
    'export default f(() => ({}));',
  ])('is left to its author: %j', (text) => expect(withLectern(text)).toBeUndefined());
});

it('reads the options of the first course, and not those of a later one', () => {
  const config = "[lectern({ dir: 'talks' }), lectern({ dir: 'src/physics', route: '/physics' })]";
  expect([optionIn(config, 'dir'), optionIn(config, 'route')]).toEqual(['talks', undefined]);
});

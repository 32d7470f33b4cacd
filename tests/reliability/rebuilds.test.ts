import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hashOf } from '../../integration/deck/assets/store.ts';
import { makeSite, tryBuild } from '../support/astro.ts';
import { listFiles, PNG, writeFiles } from '../support/files.ts';

const chart = (name: string, more = '') => `\`\`\`${name}\ndata: sales.csv\nx: date\ny: sales\n${more}\`\`\``;
const course = {
  'src/decks/İlk.deck.md': `---\ntitle: İlk\ndate: 2020-01-01\n---\n${chart('horizon')}\n\n---\n\n${chart('chart', 'type: line\n')}`,
  'src/decks/ilk-10.deck.md': '## Sum\n\n$\\sum x$ ![dot](dot.png)\n\n```r\nsum(x)\n```\n\n--- &boxed\n```dial\n```',
  'src/decks/Öl.deck.md': '---\nframework: revealjs\ndate: March 4, 2021\n---\n## Oil\n\nvanishing',
  'src/decks/sales.csv': 'date,sales\n2020-03-28,1234.5\n2020-03-29,-2000\n2020-03-30,30000\n',
  'src/decks/dot.png': PNG,
  'src/decks/assets/layouts/boxed.html': '<slide>first {{{ content }}}</slide>',
  'src/decks/widgets/dial/config.yml': 'dial: {module: island.ts}',
  'src/decks/widgets/dial/island.ts': 'export default (element: Element) => element.append("first");',
};
const config = { lectern: { search: true } };

async function fingerprints(root: string, env = {}) {
  const { status, output, dist } = await tryBuild(root, env);
  expect(status, output).toBe(0);
  return Object.fromEntries(listFiles(dist).map((file) => [file, hashOf(readFileSync(join(dist, file)))]));
}

test('two builds are byte-identical, in any folder, time zone and locale', async () => {
  const first = await fingerprints(makeSite(course, config), { TZ: 'America/Los_Angeles', LC_ALL: 'en_US.UTF-8' });
  expect(Object.keys(first)).toContain('decks/pagefind/pagefind.js');
  expect(await fingerprints(makeSite(course, config), { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' })).toEqual(
    first,
  );
});

test('a build after changes equals a first build of the changed site', async () => {
  const changes = {
    'src/decks/sales.csv': 'date,sales\n2021-01-01,1\n2021-01-02,2\n',
    'src/decks/dot.png': Buffer.concat([PNG, Buffer.from([0])]),
    'src/decks/assets/layouts/boxed.html': '<slide>second {{{ content }}}</slide>',
    'src/decks/widgets/dial/island.ts': 'export default (element: Element) => element.append("second");',
  };
  const root = makeSite(course, config);
  const before = await fingerprints(root);
  writeFiles(root, changes);
  rmSync(join(root, 'src/decks/Öl.deck.md'));
  const after = await fingerprints(root);

  const { 'src/decks/Öl.deck.md': _removed, ...rest } = course;
  expect(after).not.toEqual(before);
  expect(after).toEqual(await fingerprints(makeSite({ ...rest, ...changes }, config)));
});

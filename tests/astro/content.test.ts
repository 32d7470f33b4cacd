import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildSite, makeSite, tryBuild } from '../support/astro.ts';

const COLLECTION = {
  'src/content.config.ts': `import { defineCollection } from 'astro:content';
    import { deckLoader, deckSchema } from 'astro-lectern/content';
    export const collections = { decks: defineCollection({ loader: deckLoader(), schema: deckSchema }) };`,
  'src/pages/decks.json.js': `import { getCollection } from 'astro:content';
    export const GET = async () => Response.json(Object.fromEntries((await getCollection('decks')).map(({ id, data }) => [id, data])));`,
};

test('holds each deck’s front matter, URL, outline and widgets, and neither drafts nor HTML', async () => {
  const site = await buildSite(
    {
      ...COLLECTION,
      'src/decks/config.yml': 'term: autumn',
      'src/decks/week-10/index.deck.mdx':
        'export const n = 1;\n\n--- #a\n\n## Only\n\n<Chart data={[{ "a": 1, "b": 2 }]} x="a" y="b" />',
      'src/decks/week-2/means.deck.md':
        '---\ntitle: Means\nauthor: Statistics staff\ndate: 2024-05-01\ntags: core\n---\n\n## One\n\nBody words $x$\n\n--- #two\n\nNo title',
      'src/decks/later.deck.md': '---\ndraft: true\n---\n# Later',
    },
    { astro: { base: '/stats' }, integrations: ['@astrojs/mdx'] },
  );
  const decks = JSON.parse(site.read('decks.json'));
  expect(Object.keys(decks).sort()).toEqual(['week-10', 'week-2/means']);
  expect(decks['week-2/means']).toEqual({
    url: '/stats/decks/week-2/means/',
    folder: 'week-2',
    title: 'Means',
    date: '2024-05-01',
    authors: ['Statistics staff'],
    tags: ['core'],
    draft: false,
    position: 0,
    outline: [
      { num: 1, id: 'slide-1', title: 'One', level: 2 },
      { num: 2, id: 'two', title: '' },
    ],
    widgets: ['math'],
    frontMatter: { term: 'autumn', title: 'Means', author: 'Statistics staff', date: '2024-05-01', tags: 'core' },
  });
  expect(decks['week-10']).toMatchObject({ title: 'Only', position: 1, outline: [{ id: 'a' }], widgets: ['chart'] });
  const store = readFileSync(join(site.root, 'node_modules/.astro/data-store.json'), 'utf8');
  expect(store).toContain('Means');
  expect(store).not.toContain('Body words');
});

test('says that it needs the integration', async () => {
  const { status, output } = await tryBuild(makeSite({ ...COLLECTION, 'astro.config.mjs': 'export default {};' }));
  expect(status).toBe(1);
  expect(output).toContain('deckLoader() needs the Lectern integration.');
});

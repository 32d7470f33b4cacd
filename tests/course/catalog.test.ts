import { expect, test } from 'vitest';
import { Urls } from '../../integration/base/urls.ts';
import { openSite, renderEntry, textOf } from '../support/deck.ts';

const front = (yaml: string) => `---\n${yaml}\n---\nx`;

test('decks are in natural order, folder by folder, unless they have an `order`', () => {
  const site = openSite({
    'week-10/a.deck.md': 'x',
    'week-2/10.deck.md': 'x',
    'week-2/2.deck.md': 'x',
    'week-2/index.deck.md': 'x',
    'week-2/z.deck.md': front('order: 1'),
    'week-2/lab/a.deck.md': 'x',
    'week-2b/a.deck.md': 'x',
    'Über uns #1.DECK.MD': 'x',
    'named.deck.md': front('slug: week-1/hello'),
    'draft.deck.md': front('draft: true'),
    'notes.md': 'x',
    '.hidden/a.deck.md': 'x',
  });
  expect(site.decks.map(({ slug }) => slug)).toEqual([
    'week-1/hello',
    'Über-uns-1',
    'week-2/z',
    'week-2',
    'week-2/2',
    'week-2/10',
    'week-2/lab/a',
    'week-2b/a',
    'week-10/a',
  ]);
});

test('a deck with no title is known by its first heading, or its name', () => {
  expect(
    openSite({ 'a.deck.md': '```\n# no\n```\n\n## The *mean*', 'b.deck.md': 'x' }).decks.map(({ title }) => title),
  ).toEqual(['The mean', 'b']);
});

test('front matter outranks each config.yml, which outranks `defaults` and then the framework', async () => {
  const site = openSite(
    {
      'frameworks/own/config.yml': 'own: {css: []}\na: framework\nb: framework',
      'frameworks/own/layouts/slide.html':
        '<div>{{page.a}} {{page.b}} {{page.c}} {{page.d}} {{page.e}} {{page.n.x}} {{page.n.y}} {{{content}}}</div>',
      'config.yml': 'framework: own\nc: root\nd: root\nn: {x: root, y: root}',
      'week/config.yml': 'd: week\ne: week',
      'week/a.deck.md': front('d:\ne: deck\nn: {y: deck}'),
    },
    { defaults: { b: 'defaults', c: 'defaults' } },
  );
  expect(textOf((await renderEntry(site)).slides[0])).toBe('framework defaults root week deck root deck x');
});

test('two decks on one URL are an error', () => {
  const site = openSite({ 'a.deck.md': 'x', 'A/index.deck.md': 'x' });
  expect(site.catalog.clashes(site.decks)).toMatchObject([
    { severity: 'error', message: 'This deck and src/decks/a.deck.md have the same URL, /decks/A/' },
  ]);
});

test('each deck links to the index and its neighbours, passing over drafts', async () => {
  const site = openSite({ 'a.deck.md': 'x', 'b.deck.md': 'x', 'c.deck.md': front('draft: true'), 'd.deck.md': 'x' });
  const { document } = await renderEntry(site, site.decks[1]);
  const links = new Set([...document.querySelectorAll('a[href^="/"]')].map(({ href }) => href));
  expect([...links].sort()).toEqual(['/decks/', '/decks/a/', '/decks/d/']);
});

test.each([
  [{ base: '/c/', route: '/decks' }, '/c/decks/', '/c/decks/a/%C3%A9/'],
  [{ base: 'c', route: '/', trailingSlash: 'never' }, '/c', '/c/a/%C3%A9'],
  [{ base: '/', route: '/', trailingSlash: 'never' }, '/', '/a/%C3%A9'],
  [{ base: '/', route: 'talks/', format: 'file' }, '/talks.html', '/talks/a/%C3%A9.html'],
])('URLs under %j', (settings, index, deck) => {
  const urls = new Urls({ trailingSlash: 'ignore', format: 'directory', assets: '_astro', ...settings });
  expect([urls.page(''), urls.page('a/é')]).toEqual([index, deck]);
});

test("a neighbour's title has its R run on the first build", async () => {
  const site = openSite({ 'a.deck.md': 'x', 'b.deck.Rmd': front('title: Week `r 1 + 1`') }, { knit: true });
  expect((await renderEntry(site)).html).toContain('Week 2');
});

test('without `knit`, inline R is a warning', async () => {
  const site = openSite({ 'b.deck.Rmd': `${front('date: "`r Sys.Date()`"')} is \`r pi\`` });
  expect((await renderEntry(site)).messages).toEqual([
    'b.deck.Rmd:2: The R code in "date" was not run, so it is shown as written.',
    'b.deck.Rmd:4: Inline R was not run, so it is shown as code.',
  ]);
});

test('a link to a deck with the same title has its subtitle', async () => {
  const site = openSite({
    'a.deck.md': front('title: Oceans\nsubtitle: Tides'),
    'b.deck.md': front('title: Oceans\nsubtitle: Waves'),
    'c.deck.md': front('title: Exam\nsubtitle: In May'),
  });
  const { html } = await site.render(site.decks[1]);
  expect(html.match(/rel="(?:prev|next)">[^<]*/g)).toEqual(['rel="prev">Tides', 'rel="next">Exam']);
});

import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { inDecks, lectern, navigationOf, pagesOf, poppler } from '../../cli/support.ts';
import { makeSite, tryBuild } from '../../support/astro.ts';
import { serve } from '../../support/browser.ts';
import { listFiles, makeFolder, writeFiles } from '../../support/files.ts';
import { loadPdf } from '../../../integration/export/pdf/document.ts';

const picture = (word: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="60"><text y="40">${word}</text></svg>`;
const NO_BROWSER = { LECTERN_CHROMIUM: '/no/such/browser' };

const LINKS = `---
title: Żółw i źrebię
author: Statistics staff
---

## Links

[byid](#résumé), [bynumber](#2), [other](../sections.deck.md#slide-4), [about](/about/), [web](https://example.org/a_(b))

*** pnotes

whispered

---

> - first point
> - second point

![A word](word.svg)

--- #résumé

## Résumé

\`\`\`chart
type: bar
data: {x: [apples, pears], y: [1, 2]}
x: x
y: y
\`\`\`
`;

const FILES = inDecks({
  'week-1/links.deck.md': LINKS,
  'week-1/word.svg': picture('before'),
  'sections.deck.md': `---\nslideLevel: 2\n---\n\n${['A', 'B', 'C'].map((name) => `# Part ${name}\n\n## Topic ${name}\n\nText ${name}\n`).join('\n')}`,
  'reveal.deck.md':
    '---\ntitle: Revealed\nframework: revealjs\n---\n\n## One\n\n> - stepwise\n\n[onward](#last)\n\n--- #last\n\n## Two\n',
  'draft.deck.md': '---\ndraft: true\n---\n\n## Draft',
});

describe('lectern pdf', () => {
  let root, first;
  const pdf = (name: string) => join(root, 'pdf', name);
  beforeAll(async () => {
    root = makeSite(FILES, { astro: { site: 'https://example.org', base: '/stats', build: { format: 'file' } } });
    first = await lectern(['pdf', '--pack'], root);
  });

  it('exports every published deck, with progress, and leaves no build behind', () => {
    expect(first.status, first.output).toBe(0);
    expect(listFiles(join(root, 'pdf'))).toEqual(['course-pack.pdf', 'reveal.pdf', 'sections.pdf', 'week-1/links.pdf']);
    expect(first.stdout).toMatch(/\[\d\/3\] sections\.pdf \(6 pages\)/);
    expect(existsSync(join(root, 'dist'))).toBe(false);
    expect(listFiles(join(root, '.astro')).filter((name) => name.startsWith('lectern-'))).toEqual([]);
  });

  it('prints three sections and their slides as six pages in order', () => {
    const expected = ['A', 'B', 'C'].flatMap((name) => [`Part ${name}`, `Topic ${name} Text ${name}`]);
    expect(pagesOf(pdf('sections.pdf'))).toEqual(expected.map((text) => expect.stringContaining(text)));
    expect(navigationOf(pdf('sections.pdf')).bookmarks).toEqual([
      'Part A 1',
      '  Topic A 2',
      'Part B 3',
      '  Topic B 4',
      'Part C 5',
      '  Topic C 6',
    ]);
  });

  it('has text, fragments and vector charts, and no notes', () => {
    const pages = pagesOf(pdf('week-1/links.pdf'));
    expect(pages).toEqual(
      ['Żółw i źrebię', 'Links', 'second point', 'apples'].map((text) => expect.stringContaining(text)),
    );
    expect(pages.join()).not.toContain('whispered');
    expect(poppler('pdfimages', '-list', pdf('week-1/links.pdf')).trim().split('\n')).toHaveLength(2);
    expect(poppler('pdfinfo', pdf('week-1/links.pdf'))).toMatch(
      /Title: +Żółw i źrebię\nAuthor: +Statistics staff[^]*Tagged: +yes[^]*960 x 540/,
    );
  });

  it('has links that work away from this machine', () => {
    expect(navigationOf(pdf('week-1/links.pdf'))).toEqual({
      links: [
        ['byid', 4],
        ['bynumber', 3],
        ['other', 'https://example.org/stats/decks/sections.html#slide-4'],
        ['about', 'https://example.org/stats/about/'],
        ['web', 'https://example.org/a_(b)'],
      ].map(([text, target]) => [expect.stringContaining(text), target]),
      bookmarks: ['Żółw i źrebię 1', 'Links 2', 'Slide 2 3', 'Résumé 4'],
    });
  });

  it('exports reveal.js decks', () => {
    expect(pagesOf(pdf('reveal.pdf'))).toEqual(
      [/Revealed/i, /stepwise/, /Two/i].map((text) => expect.stringMatching(text)),
    );
    expect(navigationOf(pdf('reveal.pdf'))).toEqual({
      links: [['onward', 3]],
      bookmarks: ['Revealed 1', 'One 2', 'Two 3'],
    });
  });

  it('merges a course pack, in which links between decks stay inside', () => {
    expect(pagesOf(pdf('course-pack.pdf'))).toEqual(
      ['reveal.pdf', 'sections.pdf', 'week-1/links.pdf'].flatMap((name) => pagesOf(pdf(name))),
    );
    const { links, bookmarks } = navigationOf(pdf('course-pack.pdf'));
    expect(links.map(([, target]) => target)).toEqual([
      3,
      13,
      12,
      7,
      'https://example.org/stats/about/',
      'https://example.org/a_(b)',
    ]);
    expect(bookmarks.filter((line) => !line.startsWith(' '))).toEqual(['Revealed 1', 'Part A 4', 'Żółw i źrebię 10']);
    expect(bookmarks).toContain('    Topic B 7');
  });

  it('needs no browser for unchanged decks, and leaves their files alone', async () => {
    const before = statSync(pdf('sections.pdf')).mtimeMs;
    rmSync(pdf('reveal.pdf'));
    const { status, stdout } = await lectern(['pdf'], join(root, 'src'), NO_BROWSER);
    expect([status, stdout.match(/\(unchanged\)/g)?.length]).toEqual([0, 3]);
    expect(statSync(pdf('sections.pdf')).mtimeMs).toBe(before);
    expect(pagesOf(pdf('reveal.pdf'))).toHaveLength(3);
  });

  it('gives the same bytes on another run, in another time zone', async () => {
    rmSync(join(root, 'node_modules/.cache'), { recursive: true });
    await lectern(['pdf', '--pack', '--out', 'again'], root, { TZ: 'Asia/Tokyo' });
    for (const name of listFiles(join(root, 'pdf')))
      expect(readFileSync(join(root, 'again', name)).equals(readFileSync(pdf(name))), name).toBe(true);
  });

  it('exports again only the deck whose image changed', async () => {
    writeFiles(root, { 'src/decks/week-1/word.svg': picture('after') });
    const { stdout } = await lectern(['pdf', 'sections', 'src/decks/week-1'], root);
    expect(stdout.match(/\S+ \(.*\)/g).sort()).toEqual(['sections.pdf (unchanged)', 'week-1/links.pdf (4 pages)']);
    expect(pagesOf(pdf('week-1/links.pdf'))[2]).toContain('after');
  });

  it("overwrites no PDF of the user's, nor one of its own that was annotated, unless forced", async () => {
    const annotated = await loadPdf(readFileSync(pdf('reveal.pdf')));
    annotated.setModificationDate(new Date());
    const mine = { 'sections.pdf': 'my own', 'reveal.pdf': await annotated.save() };
    writeFiles(join(root, 'mine'), mine);
    const refused = await lectern(['pdf', '--out', 'mine'], root);
    expect(refused.status).toBe(1);
    expect(refused.output).toMatch(/mine\/reveal\.pdf, mine\/sections\.pdf\n.*--force/);
    expect(listFiles(join(root, 'mine'))).toEqual(['reveal.pdf', 'sections.pdf']);
    expect(readFileSync(join(root, 'mine/sections.pdf'), 'utf8')).toBe('my own');
    expect((await lectern(['pdf', '--out', 'mine', '--force'], root)).status).toBe(0);
    expect(pagesOf(join(root, 'mine/sections.pdf'))).toHaveLength(6);
  });

  it('makes handouts', async () => {
    await lectern(
      ['pdf', 'src/decks/week-1/links.deck.md', '--handout', '--slides=2', '--paper', 'Letter', '--notes', 'speaker'],
      root,
    );
    const file = pdf('week-1/links.handout.pdf');
    expect(pagesOf(file)).toEqual([
      expect.stringMatching(/Links.*whispered.*1 ?\/ ?2/),
      expect.stringMatching(/Résumé.*2 ?\/ ?2/),
    ]);
    expect(poppler('pdfinfo', file)).toContain('(letter)');
    expect(navigationOf(file).bookmarks).toEqual(['Żółw i źrebię 1', 'Links 1', 'Slide 2 2', 'Résumé 2']);
  });

  it.each([
    ['sectoins', 'There is no deck "sectoins".\n  Did you mean "sections"?'],
    ['draft', '"draft" is a draft'],
  ])('explains why it cannot export %s', async (name, message) => {
    expect(await lectern(['pdf', name], root)).toMatchObject({ status: 1, output: expect.stringContaining(message) });
  });
});

describe('lectern pdf on hard decks', () => {
  let root, result, otherHost;
  beforeAll(async () => {
    otherHost = await serve(makeFolder({ 'far.svg': picture('faraway') }));
    const slides = Array.from({ length: 300 }, (_, index) => `## Heading ${index + 1}\n\nWith $x^2$ and \`code\`.`);
    root = makeSite(
      inDecks({
        'long.deck.md': slides.join('\n\n---\n\n'),
        'full.deck.md': `## Full\n\n${Array.from({ length: 70 }, (_, index) => `- item${index}`).join('\n')}\n\n[home](/) [far](long.deck.md#200)`,
        'remote.deck.md': `![Far](${otherHost}/far.svg) ![Gone](${otherHost}/gone.svg)`,
        'own.deck.md': '---\nframework: plain\n---\n\n## Bare one\n\n---\n\n## Bare two',
        'frameworks/plain/layouts/deck.html':
          '<!doctype html><html><head><style>section{break-inside:avoid;height:700px}</style></head><body>{{{ page.content }}}</body></html>',
        'broken.deck.md': '![Outside](../../../../../package.json)',
      }),
    );
    result = await lectern(['pdf', 'long', 'full', 'remote', 'own', '--pack'], root);
  });

  it('prints 300 slides as 300 pages', () => {
    expect(result.status, result.output).toBe(0);
    const headings = pagesOf(join(root, 'pdf/long.pdf')).map((page) => Number(/Heading (\d+)/.exec(page)?.[1]));
    expect(headings).toEqual(Array.from({ length: 300 }, (_, index) => index + 1));
  });

  it('cuts nothing off an overfull slide', () => {
    expect(
      pagesOf(join(root, 'pdf/full.pdf'))
        .join()
        .match(/item\d+/g),
    ).toHaveLength(70);
  });

  it('drops links to the site when its address is not known, and says so', () => {
    expect(poppler('pdfinfo', '-url', join(root, 'pdf/full.pdf'))).not.toContain('http');
    expect(result.output).toContain('Set "site" in astro.config');
    expect(navigationOf(join(root, 'pdf/course-pack.pdf')).links).toEqual([['far', 201]]);
  });

  it('takes the pictures that the author put on another host, and names one that is gone', () => {
    expect(pagesOf(join(root, 'pdf/remote.pdf'))[0]).toContain('faraway');
    expect(result.output).toContain(`src/decks/remote.deck.md: ${otherHost}/gone.svg could not be fetched`);
  });

  it('prints a framework that has no print view', () => {
    expect(pagesOf(join(root, 'pdf/own.pdf'))).toEqual(['Bare one', 'Bare two']);
  });

  it('stops at an error in a deck that it is to export', async () => {
    const { status, output } = await lectern(['pdf', '--out', 'none'], root);
    expect([status, existsSync(join(root, 'none'))]).toEqual([1, false]);
    expect(output).toMatch(/src\/decks\/broken\.deck\.md:1: .*outside the project[^]*No PDF was made/);
  });
});

it('exports each course of a site into the folder of its route', async () => {
  const calls = "['a', 'b'].map((name) => lectern({ dir: `src/${name}`, route: `/${name}`, search: false }))";
  const root = makeSite({
    'astro.config.mjs': `import lectern from 'astro-lectern';\nexport default { integrations: ${calls} };`,
    'src/a/one.deck.md': '## Alpha',
    'src/b/one.deck.md': '## Beta',
    'src/b/two.deck.md': '## Gamma',
    'src/b/three.deck.md': '## Delta',
  });
  expect((await lectern(['pdf', 'one', 'two'], root)).status).toBe(0);
  expect(listFiles(join(root, 'pdf'))).toEqual(['a/one.pdf', 'b/one.pdf', 'b/two.pdf']);
  expect(pagesOf(join(root, 'pdf/b/one.pdf'))).toEqual([expect.stringContaining('Beta')]);
});

describe('pdf: true', () => {
  const DECKS = inDecks({ 'w/a.deck.md': '## Alpha' });

  it('makes the PDFs that the index links, and shares its work with the command', async () => {
    const root = makeSite(DECKS, { lectern: { pdf: true }, astro: { base: '/s', outDir: 'out' } });
    expect((await tryBuild(root)).status).toBe(0);
    expect(readFileSync(join(root, 'out/decks/index.html'), 'utf8')).toContain('href="/s/decks/w/a.pdf"');
    expect((await lectern(['pdf'], root, NO_BROWSER)).stdout).toContain('w/a.pdf (unchanged)');
    expect(pagesOf(join(root, 'out/decks/w/a.pdf'))).toEqual([expect.stringContaining('Alpha')]);
  });

  it('says how to get a browser, which a plain build does not need', async () => {
    const { status, output } = await tryBuild(makeSite(DECKS, { lectern: { pdf: true } }), NO_BROWSER);
    expect(status).toBe(1);
    expect(output).toMatch(/no such program[^]*apt install chromium/);
    expect(output).not.toMatch(/^\s+at /m);
    expect((await tryBuild(makeSite(DECKS), NO_BROWSER)).status).toBe(0);
  });
});

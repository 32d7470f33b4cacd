import { expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';

const PLAIN = ['slide', 'title', 'title-only', 'title-and-body', 'caption', 'blank', 'vcenter'];
const WITH_BLOCKS = ['twocol', 'title-and-two-cols', 'threecol', 'vertical'];

test.each([...PLAIN, ...WITH_BLOCKS])('&%s is one slide that shows all that it is given', async (name) => {
  const blocks = WITH_BLOCKS.includes(name) ? ['One', 'Two'] : [];
  const source = `--- &${name}\n\n## Head\n\nBody\n${blocks.map((text) => `\n***\n${text}\n`).join('')}`;
  const { document, messages } = await renderDeck(source);
  expect(messages).toEqual([]);
  expect(textsOf(document, 'slides > *')).toEqual([['Head', 'Body', ...blocks].join(' ')]);
  expect(textOf(document.querySelector('slides > slide > hgroup'))).toBe('Head');
});

test('columns stand in their order, whatever the order of the blocks', async () => {
  const { slides, messages } = await renderDeck(
    '--- &threecol\n\n*** =right\nC\n\n*** =middle .narrow width:20%\nB\n\n*** =left\nA\n\n--- &twocol\n\n*** =right\nB',
  );
  expect(messages).toEqual([]);
  expect(slides.map((slide) => textsOf(slide, '.column'))).toEqual([
    ['A', 'B', 'C'],
    ['', 'B'],
  ]);
  expect(slides[0].querySelector('.column.narrow').getAttribute('style')).toBe('width:20%');
});

test('the title slide shows the front matter as text', async () => {
  const frontMatter = [
    'title: Żółw i źrebię',
    'subtitle: <b>bold</b>',
    'author: [Staff, Tutors]',
    'job: Statistics',
    'date: 2026-03-02',
    'biglogo: big.png',
    'license: by-sa',
    'github: {user: stats, repo: course}',
  ];
  const { document, messages } = await renderDeck(`---\n${frontMatter.join('\n')}\n---\n`, {
    'assets/img/big.png': PNG,
  });
  const slide = document.querySelector('.title-slide');
  expect(messages).toEqual([]);
  expect(textOf(slide)).toBe(
    'Żółw i źrebię <b>bold</b> Staff Tutors Statistics March 2, 2026 by-sa github.com/stats/course',
  );
  expect(slide.querySelector('a').getAttribute('href')).toBe('https://github.com/stats/course');
  expect(slide.querySelector('.biglogo').getAttribute('src')).toMatch(/big\.\w+\.png$/);
});

test.each([
  ['github: stats/course', 'stats/course'],
  ['github: {user: stats}', 'github.com/stats'],
  ['github: {branch: main}', ''],
  ['job:\nlicense:\ngithub:', ''],
])('%j on a title slide', async (line, text) => {
  const { document } = await renderDeck(`---\ntitle: T\n${line}\n---\n`);
  expect(textOf(document.querySelector('.title-slide article'))).toBe(text);
});

test('the head describes the deck, and a build has no marks for development', async () => {
  const { document, html } = await renderDeck('---\ntitle: A "B"\ndescription: <C>\nlang: he\n---\n');
  const meta = (selector: string) => document.querySelector(`meta[${selector}]`).getAttribute('content');
  expect([meta('property="og:title"'), meta('name=description')]).toEqual(['A "B"', '<C>']);
  expect(document.querySelector('link[rel=icon]').getAttribute('href')).toMatch(/^data:/);
  expect(document.documentElement.getAttribute('dir')).toBe('rtl');
  expect(html).not.toContain('data-fit');
});

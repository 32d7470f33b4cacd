import { expect, test } from 'vitest';
import { Report } from '../../../integration/base/diagnostics.ts';
import { readFrontMatter } from '../../../integration/deck/source/front-matter.ts';
import { renderDeck, textOf } from '../../support/deck.ts';

function read(text: string) {
  const report = new Report();
  return { ...readFrontMatter(text, 'a.deck.md', report), warnings: report.diagnostics };
}

test.each([
  ['---\ntitle: A\n---\nBody', 4, ''],
  ['\n \n---  \ntitle: A  \n--- \nBody', 6, ''],
  ['---\ntitle: A\n...\nBody', 4, ''],
  ['---\ntitle: A\n--- .dark &twocol\nBody', 4, '.dark &twocol'],
  ['-----\n\ntitle: A\n\n-----\nBody', 6, ''],
  ['---\n# Settings\ntitle: A\n\n# widgets: [quiz]\n\n---\nBody', 8, ''],
  ['---\n  Title: A\n---\nBody', 4, ''],
  ['---\nCourse: B\nTitle: A\n---\nBody', 5, ''],
  ['---\ntitle: A\n\nCourse name: B\n\n---\nBody', 7, ''],
])('%j has a title', (text, bodyLine, closing) => {
  expect(read(text)).toMatchObject({ values: { title: 'A' }, body: 'Body', bodyLine, closing, warnings: [] });
});

test('keys know their lines', () => {
  const { lines } = read('\n---\nTitle : A\nurl:\n  lib: b\n\nCourse name: c\nlang: en\n---\n');
  expect(Object.fromEntries(lines)).toEqual({ title: 3, url: 4, 'Course name': 7, lang: 8 });
});

test.each([
  '---\n\n## One\n\nText\n\n---\n\n## Two',
  '---\n# One\n\n---\n# Two',
  '---\n## One\nNote: hello\n\n---\n## Two',
  '---\n## One\n\nDate: Monday\n\n---\n## Two',
  '---\nNote: hello\n\n---\n## Two',
  '---\nclass: center\n\n# One\n\n---\n# Two',
  '---\n- a\n- b\n\n---\n## Two',
  '--- .dark\ntitle: A\n\n---\n',
  '---\n## Only',
])('%j opens with a separator', (text) => {
  const { values, body, bodyLine } = read(text);
  expect({ values, body, bodyLine }).toEqual({ values: {}, body: text, bodyLine: 1 });
});

test.each([
  ['---\ntitle: A\n\n## One\n\nText\n\n---\n\n## Two', ['One', 'Two']],
  ['---\ntitle: A\n\n## One\n\n---\n\n## Two', ['One', 'Two']],
  ['---\ntitle: A\n\n## One\n\n- a\n\n## Two', ['One', 'Two']],
  ['---\ntitle: A\n## One\nText', ['One']],
])('%j is not closed, and loses nothing', async (text, titles) => {
  const deck = await renderDeck(text);
  expect(deck.titles).toEqual(titles);
  expect(textOf(deck.document.querySelector('[data-generated=title] h1'))).toBe('A');
  expect(deck.messages).toEqual([
    'talk.deck.md:1: This front matter is never closed, so it was read as far as line 2.',
  ]);
});

test("pandoc's title lines", () => {
  expect(read('% Tides:\n  a primer\n% Physics staff; Sea staff\n% May 2020\n\n# One')).toMatchObject({
    values: { title: 'Tides: a primer', author: ['Physics staff', 'Sea staff'], date: 'May 2020' },
    body: '\n# One',
    bodyLine: 5,
  });
  expect(read('% Tides\n%\n% 2020').values).toEqual({ title: 'Tides', author: null, date: '2020' });
});

test('a line with no key is an error, not a slide', () => {
  expect(() => read('---\ntitle: A\nstray words\nlang: en\n---\n')).toThrow('this line has no key');
});

test("a layout's front matter may have trailing spaces", async () => {
  const layout = '--- \r\nLayout: slide  \r\n---  \r\n<div class="boxed">{{{ slide.content }}}</div>';
  const { slides, messages } = await renderDeck('--- &box\n## One\nText', { 'assets/layouts/box.html': layout });
  expect(textOf(slides[0].querySelector('.boxed'))).toBe('Text');
  expect(textOf(slides[0])).toBe('One Text');
  expect(messages).toEqual([]);
});

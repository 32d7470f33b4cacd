import { expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../support/deck.ts';
import { PNG } from '../support/files.ts';

const PICTURES = { 'a.jpg': PNG, 'b.png': PNG };

test.each([
  ['&picture-left\n\n## T\n\nWords\n\n![Sea](a.jpg)', 'a', true],
  ['&picture-right\n\n## T\n\n[![Sea](b.png)](https://example.org)\n\nWords', 'b', false],
  ['&picture-full picture:b.png alt:Sea\n\n## T\n\nWords', 'b', true],
  ['&picture-left image:a.jpg alt:Sea\n\n## T\n\nWords', 'a', true],
  ['&picture-left\n\n## T\n\nWords\n\n*** =picture\n\n![Sea](b.png)', 'b', false],
])('%j has its picture in the frame', async (source, name, crops) => {
  const { slides, messages } = await renderDeck(`--- ${source}\n`, PICTURES);
  const frame = slides[0].querySelector('.layout-picture');
  expect(messages).toEqual([]);
  expect(slides[0].querySelectorAll('img')).toHaveLength(1);
  expect(frame.querySelector('img[alt=Sea]').getAttribute('src')).toContain(`/${name}.`);
  expect(frame.hasAttribute('data-crops')).toBe(crops);
  expect(textsOf(slides[0], 'article > p')).toEqual(['Words']);
});

test.each([
  ['&picture-left\n\n## T\n\n*** =pnotes\n![](a.jpg)', 'has no picture'],
  ['&picture-full picture:gone.jpg', 'There is no image "gone.jpg"'],
  ['&big-number\n\nWords', 'has no number'],
  ['&agenda\n\n## Today', 'no section slides'],
])('%j is reported', async (source, message) => {
  const { messages } = await renderDeck(`## First\n\n--- ${source}\n`, PICTURES);
  expect(messages).toEqual([expect.stringMatching(new RegExp(`^talk.deck.md:3: .*${message}`))]);
});

test.each(['lectern', 'revealjs'])('an agenda links to the sections in %s', async (framework) => {
  const source = [
    `---\nframework: ${framework}\n---`,
    '--- &agenda\n\n## Today',
    '--- .segue #one\n\n# *Mean* [of](https://example.org) $x$',
    '--- .segue #below\n\n## Weights',
    '--- &agenda\n\n## Next',
    '--- .segue #two\n\n# Spread',
  ];
  const { document, messages } = await renderDeck(source.join('\n\n'));
  const [first, second] = document.querySelectorAll('.layout-agenda');
  expect(messages).toEqual([]);
  expect([...first.querySelectorAll('a')].map((link) => link.getAttribute('href'))).toEqual(['#one', '#below', '#two']);
  expect(first.querySelectorAll('em, math')).toHaveLength(2);
  expect(textsOf(first, '.subsection')).toEqual(['Weights']);
  expect([first, second].map((agenda) => textsOf(agenda, '[aria-current]'))).toEqual([[], ['Spread']]);
});

test("a user's layout of the same name wins, and brings no styles of ours", async () => {
  const files = { 'assets/layouts/agenda.html': '---\nlayout: slide\n---\nMine {{{ slide.content }}}' };
  const { slides, widgets, messages } = await renderDeck('--- &agenda\n\nWords', files);
  expect(messages).toEqual([]);
  expect(textOf(slides[0])).toBe('Mine Words');
  expect(widgets).toEqual([]);
});

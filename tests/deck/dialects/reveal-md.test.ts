import { expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';

const render = (body: string, settings = '', options = {}) =>
  renderDeck(`---\ndialect: reveal-md\ntitle: T\n${settings}\n---\n${body}`, {}, options);
const STACK = '# A\nNote: one\n----\n<!-- .slide: data-background="#003" class="x" -->\n# B\nNOTES:\ntwo\n---\n# C';

test('separators need no blank line, and each slide keeps its notes and attributes', async () => {
  const { slides, outline, messages } = await render(STACK);
  expect(outline.map(({ title }) => title)).toEqual(['A', 'B', 'C']);
  expect(slides.map((slide) => textsOf(slide, '.notes'))).toEqual([['one'], ['two'], []]);
  expect([slides[1].className, slides[1].dataset.backgroundColor, messages]).toEqual(['x', '#003', []]);
});

test('under reveal.js, vertical slides are a stack, whose notes can be left out', async () => {
  const { slides } = await render(STACK, 'framework: revealjs');
  expect([slides.length, textsOf(slides[0], 'section.x .notes')]).toEqual([2, ['two']]);
  const without = await render(STACK, 'framework: revealjs', { notes: false });
  expect(without.slides.map(textOf)).toEqual(['A B', 'C']);
});

test('a deck may name its separators', async () => {
  const { slides } = await render(
    'a\n<!--s-->\nb\n\n---\n\nc\n<!--v-->\nd',
    'separator: <!--s-->\nverticalSeparator: ^<!--v-->$',
  );
  expect(slides.map(textOf)).toEqual(['a', 'b c', 'd']);
  expect((await render('a', 'separator: "("')).messages).toEqual([expect.stringContaining('cannot be used')]);
});

test.each([
  ['- a <!-- .element: class="x" -->\n- b', 'li.x', 'a'],
  ['a **b** <!-- .element class="x" -->', 'strong.x', 'b'],
  ['a\n<!-- .element: class="x" -->', 'p.x', 'a'],
  ['- a\n\n<!-- .element: class="x" -->', 'ul.x', 'a'],
  ['## a <!-- .element: style="color:red" -->', 'h2[style]', 'a'],
  ['<span class="y">a</span> <!-- .element: class="x" -->', 'span.x.y', 'a'],
  ['```\na\n```\n<!-- .element: class="x" -->', 'div.x', 'a'],
  ['![](https://a.example/a.png) <!-- .element width="30%" -->', 'img[width="30%"]', ''],
  ['`<!-- .element: class="x" -->`', 'code:not(.x)', '<!-- .element: class="x" -->'],
])('.element in %j', async (body, selector, text) => {
  expect(textsOf((await render(body, '', { notes: false })).slides[0], selector)).toEqual([text]);
});

test('steps through code, and hidden slides', async () => {
  const { slides } = await render('```js [1|2]\na\nb\n```\n---\n<!-- .slide: data-visibility="hidden" -->\nAnswers');
  expect([slides.length, textsOf(slides[0], 'pre.hl-steps code.language-js')]).toEqual([1, ['a b']]);
});

test('only its comments or keys make a deck reveal-md', async () => {
  const notes = async (source: string) => textsOf((await renderDeck(source)).document, '.notes');
  expect(await notes('a\n\n----\n\nNote: b')).toEqual([]);
  expect(await notes('---\nslideOptions: {loop: true}\n---\na\n\nNote: b')).toEqual(['b']);
  expect(await notes('a <!-- .element: class="x" -->\n\nNote: b')).toEqual(['b']);
});

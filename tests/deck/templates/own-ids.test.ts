import { expect, test } from 'vitest';
import { renderDeck } from '../../support/deck.ts';

const drawing = (color: string, use: string) =>
  `<svg viewBox="0 0 9 9"><defs><linearGradient id="g"><stop stop-color="${color}"/></linearGradient></defs>${use}</svg>`;

test.for([
  '<rect fill="url(#g)"/>',
  `<rect style="fill: url('#g')"/>`,
  '<use xlink:href="#g"/>',
  '<style>.cls-1 { fill: url(#g); stroke: #fff }</style><rect class="cls-1"/>',
])('each drawing keeps its own gradient with %s', async (use) => {
  const { document } = await renderDeck(
    `${drawing('red', use)}\n\n${drawing('lime', use)}\n\n---\n\n${drawing('blue', use)}`,
  );
  const drawings = [...document.querySelectorAll('slide svg')];
  const colors = drawings.map(({ innerHTML }) => {
    const [, id] = /#(g[\w-]*)/.exec(innerHTML);
    return document.getElementById(id).firstElementChild.getAttribute('stop-color');
  });
  expect(colors).toEqual(['red', 'lime', 'blue']);
});

test('a class that two drawings style differently is kept apart', async () => {
  const styled = (color: string) => `<svg><style>.a{fill:${color}}</style><rect class="a b"/></svg>`;
  const { slides } = await renderDeck(`${styled('#f00')}\n\n---\n\n${styled('#add')}`);
  const found = slides.map((slide) => [
    slide.querySelector('style').textContent,
    slide.querySelector('rect').getAttribute('class'),
  ]);
  expect(found).toEqual([
    ['.a{fill:#f00}', 'a b'],
    ['.a--1{fill:#add}', 'a--1 b'],
  ]);
});

test('a label names the field on its own slide, and an id that nothing refers to stays', async () => {
  const slide = '<label for="n">N</label> <input id="n"> <span id="box">x</span> <a href="#n">first</a>';
  const { slides } = await renderDeck(`${slide}\n\n---\n\n${slide}`);
  expect(slides[1].innerHTML).toContain(
    '<label for="n--1">N</label> <input id="n--1"> <span id="box">x</span> <a href="#n">',
  );
});

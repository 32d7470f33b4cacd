import { expect, test } from 'vitest';
import { renderDeck, textsOf } from '../support/deck.ts';
import { PNG } from '../support/files.ts';

test('each block is an item with its picture, description and caption', async () => {
  const blocks = `*** {img: a.png, alt: 'A "dot"'}\n\nFirst\n\n*** {img: a.png, class: active}\n\n***\n\nWords only`;
  const { document, messages } = await renderDeck(`--- &carousel\n\n## Dots\n\n${blocks}`, { 'a.png': PNG });
  expect(messages).toEqual([]);
  expect(textsOf(document, '[aria-label=Dots] [role=group]')).toEqual(['First', '', 'Words only']);
  expect(textsOf(document, 'figcaption')).toEqual(['First']);
  const picture = document.querySelector('figure > img');
  expect([picture.getAttribute('alt'), picture.getAttribute('src')]).toEqual([
    'A "dot"',
    expect.stringMatching(/^\/_astro/),
  ]);
  expect(document.querySelector('[data-current]').getAttribute('aria-label')).toBe('2 of 3');
});

test('one with no items warns', async () => {
  const { messages } = await renderDeck('Start\n\n--- &carousel\n\n## Dots');
  expect(messages).toEqual(['talk.deck.md:3: This carousel has no items.']);
});

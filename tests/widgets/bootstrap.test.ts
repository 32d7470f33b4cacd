import { expect, test } from 'vitest';
import { renderDeck } from '../support/deck.ts';

test.for([
  ['---\nwidgets: [bootstrap]\n---\n\nText', true],
  ['<div class="alert alert-info">Text</div>', true],
  ['<span class="label btn alert">Classes that any deck might have</span>', false],
])('%j loads the styles: %s', async ([source, isLoaded]) => {
  const { html, messages } = await renderDeck(source);
  expect([html.includes('/bootstrap.'), messages]).toEqual([isLoaded, []]);
});

test.for(['quiz', 'tabs', 'carousel', 'pdf', 'bootstrap'])('a fence named %s is only code', async (name) => {
  const { document, messages } = await renderDeck(`\`\`\`${name}\nsome: [text\n\`\`\``);
  expect([document.querySelector('pre > code').textContent, messages]).toEqual(['some: [text\n', []]);
});

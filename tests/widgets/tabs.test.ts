import { expect, test } from 'vitest';
import { renderDeck, textsOf } from '../support/deck.ts';

test('each block is a tab, labelled by its heading, title, id or number', async () => {
  const blocks = ['***\n\n### One $x$', '*** {title: "<Two>", class: active}\n\nB', '*** #my-data\n\nC', '***\n\nD'];
  const { document, messages } = await renderDeck(`--- &tabs\n\n## Title\n\n${blocks.join('\n\n')}`);
  expect(messages).toEqual([]);
  expect(textsOf(document, '[role=tablist] > [role=tab]')).toEqual(['One x', '<Two>', 'My data', 'Tab 4']);
  const selected = document.querySelector('[aria-selected=true]');
  const panel = document.getElementById(selected.getAttribute('aria-controls'));
  expect([panel.textContent.trim(), panel.getAttribute('aria-labelledby')]).toEqual(['<Two>B', selected.id]);
  expect([...document.querySelectorAll('[data-current]')]).toEqual([panel]);
});

test("Quarto's tab sets work, also inside each other", async () => {
  const inner = '::: {.panel-tabset}\n#### C\nc\n\n#### D\nd\n:::';
  const { document } = await renderDeck(
    `---\nslideLevel: 2\n---\n\n## T\n\n:::: {.panel-tabset}\n### A\na\n\n### B\n${inner}\n::::`,
  );
  expect(textsOf(document, '[role=tab]')).toEqual(['A', 'B', 'C', 'D']);
  expect(new Set([...document.querySelectorAll('.tabs [id]')].map(({ id }) => id)).size).toBe(8);
});

test("a deck's own .tabs, .carousel and .quiz are left alone", async () => {
  const own = '<div class="tabs carousel quiz"><div class="tab"><h3>A</h3></div></div>';
  const { html } = await renderDeck(own);
  expect(html).toContain(own);
  expect(html).not.toMatch(/data-island|\/(tabs|carousel|quiz)\./);
});

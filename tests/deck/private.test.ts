import { expect, it } from 'vitest';
import { renderDeck, textOf } from '../support/deck.ts';

it.each([
  '---\nformat: revealjs\nfooter: "Shown <!-- hush -->"\n---\n\n## Shown',
  '![Shown <!-- hush -->](https://example.org/a.png)',
  '<template>Shown<!-- hush --></template>',
  '---\nmarp: true\n---\n\nShown\n\n<!-- hush -->',
  '---\ndialect: reveal-md\n---\n\nShown\n\nNOTE: hush',
])('with notes: false, %j publishes no comment or note', async (source) => {
  const { html } = await renderDeck(source, {}, { notes: false });
  expect(html).toContain('Shown');
  expect(html).not.toContain('hush');
});

it('keeps a comment that a slide shows as code, and the text of a script', async () => {
  const source = '`<!-- a -->`\n\n```html\n<!-- b -->\n```\n\n<script>x = "<!-- c -->"</script>';
  const { slides } = await renderDeck(source, {}, { notes: false });
  expect(textOf(slides[0])).toMatch(/<!-- a -->.*<!-- b -->.*<!-- c -->/);
});

it('shows a block named notes where a layout places it, and gives it to the speaker elsewhere', async () => {
  const layout = { 'assets/layouts/own.html': '<section><p>{{{ slide.notes.html }}}</p></section>' };
  const { slides, messages } = await renderDeck('--- &own\n\n*** =notes\nA\n\n---\n\nText\n\n*** =notes\nB', layout);
  expect(slides.map((slide) => slide.querySelector('aside.notes')?.textContent.trim())).toEqual([undefined, 'B']);
  expect([textOf(slides[0]), messages]).toEqual(['A', []]);
});

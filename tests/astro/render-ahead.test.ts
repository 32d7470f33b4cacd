import { expect, test, vi } from 'vitest';
import { RenderAhead } from '../../integration/astro/render-ahead.ts';
import { openSite } from '../support/deck.ts';

function threeDecks() {
  const site = openSite({ 'a.deck.md': '## Alpha', 'b.deck.md': '## Beta', 'c.deck.md': '## Gamma' });
  const render = vi.spyOn(site, 'render');
  const rendered = () => render.mock.calls.map(([{ slug }]) => slug);
  return { decks: site.decks, ahead: new RenderAhead(site, site.decks), render, rendered };
}

test('the next deck is begun before it is asked for, and is rendered once', async () => {
  const { decks, ahead, rendered } = threeDecks();
  await ahead.render(decks[0]);
  await expect.poll(rendered).toEqual(['a', 'b']);
  expect((await ahead.render(decks[1])).html).toContain('Beta');
  expect((await ahead.render(decks[2])).html).toContain('Gamma');
  expect(rendered()).toEqual(['a', 'b', 'c']);
});

test('decks that are asked for at once are rendered once each', async () => {
  const { decks, ahead, rendered } = threeDecks();
  const pages = await Promise.all(decks.map((deck) => ahead.render(deck)));
  expect(pages.map(({ outline }) => outline[0].title)).toEqual(['Alpha', 'Beta', 'Gamma']);
  expect(rendered()).toEqual(['a', 'b', 'c']);
});

test('a failure ahead waits for whoever asks for that deck', async () => {
  const { decks, ahead, render, rendered } = threeDecks();
  const first = ahead.render(decks[0]);
  render.mockRejectedValueOnce(new Error('The disk is full'));
  await first;
  await expect.poll(rendered).toEqual(['a', 'b']);
  await expect(ahead.render(decks[1])).rejects.toThrow('The disk is full');
});

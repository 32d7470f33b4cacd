import { expect, it } from 'vitest';
import { trialStarts } from '../../../integration/deck/parse/slide-limit.ts';
import { bodyAt } from '../../../integration/deck/source/lines.ts';
import { renderDeck } from '../../support/deck.ts';

const SLIDE = 'Text\n\n---\n\n';

it('refuses a deck at its slide 5,001, without reading on', async () => {
  // Read whole, the deck would be refused for these quotes instead.
  const { messages } = await renderDeck(`${SLIDE.repeat(12_000)}${'>'.repeat(500)} deep`);
  expect(messages).toEqual(['talk.deck.md:19999: This is slide 5001, over the limit of 5000 for a deck.']);
});

it('counts no slides that are commented out, and costs a usual deck no second parse', async () => {
  expect((await renderDeck(`Shown\n\n<!--\n${SLIDE.repeat(12_000)}-->`)).slides).toHaveLength(1);
  expect([...trialStarts(bodyAt('a', 1, SLIDE.repeat(5000)))]).toEqual([]);
});

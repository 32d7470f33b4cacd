import { writeFileSync } from 'node:fs';
import { openSite, renderEntry } from '../../support/deck.ts';

const site = openSite({ 'talk.deck.md': '' });

/** Renders each source as the one deck of the same site, which is far cheaper than a site for each. */
export function renderAgain(source: string) {
  writeFileSync(site.decks[0].file, source);
  return renderEntry(site);
}

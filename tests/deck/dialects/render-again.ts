import { existsSync, writeFileSync } from 'node:fs';
import { openSite, renderEntry } from '../../support/deck.ts';

let site: ReturnType<typeof openSite> | undefined;

/** Renders each source as the one deck of the same site, which is far cheaper than a site for each. */
export function renderAgain(source: string) {
  // Test files may share this module, and each removes its folders when it ends.
  if (!site || !existsSync(site.decksFolder)) site = openSite({ 'talk.deck.md': '' });
  writeFileSync(site.decks[0].file, source);
  return renderEntry(site);
}

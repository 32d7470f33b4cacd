import { join } from 'node:path';
import { serve } from '../support/browser.ts';
import { renderDeck } from '../support/deck.ts';
import { makeFolder, type Files } from '../support/files.ts';

/** Serves one deck without Astro. Returns its URL. */
export async function serveDeck(source: string, files: Files = {}) {
  const { html, site } = await renderDeck(source, files);
  const folder = makeFolder({ 'index.html': html });
  site.store.writeTo(join(folder, '_astro/lectern'));
  return `${await serve(folder)}/`;
}

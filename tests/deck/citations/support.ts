import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderDeck, textsOf } from '../../support/deck.ts';

export const BIB_FILE = join(import.meta.dirname, 'works.bib');
export const BIB = readFileSync(BIB_FILE, 'utf8');

/** Renders a deck whose body starts on line 5, plus the lines of `settings`. */
export async function renderCiting(body: string, settings = '', files = {}, options = {}) {
  const source = `---\nbibliography: works.bib\n${settings && `${settings}\n`}---\n\n${body}`;
  const deck = await renderDeck(source, { 'works.bib': BIB, ...files }, options);
  return { ...deck, cites: textsOf(deck.document, '.citation'), entries: textsOf(deck.document, '.csl-entry') };
}

/** A CSL style with the given citation and a numbered list of titles. */
export const style = (kind: string, citation: string) => `<?xml version="1.0" encoding="utf-8"?>
<style xmlns="http://purl.org/net/xbiblio/csl" class="${kind}" version="1.0">
  <info><title>Test</title><id>test</id></info>
  ${citation}
  <bibliography second-field-align="flush"><layout>
    <text variable="citation-number" prefix="[" suffix="]"/><text variable="title" font-style="italic"/>
  </layout></bibliography>
</style>`;

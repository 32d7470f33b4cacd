import { openSite, renderEntry } from '../../support/deck.ts';

const linesOf = (text: string) => text.split(/(?<=\n)/);
const metadataOf = (type: string, more: object) => ({ ...(type && { slideshow: { slide_type: type } }), ...more });

export const markdown = (source: string, type = '', more = {}) => ({
  cell_type: 'markdown',
  metadata: metadataOf(type, {}),
  ...more,
  source: linesOf(source),
});

export const code = (source: string, outputs: object[] = [], type = '', metadata = {}) => ({
  cell_type: 'code',
  execution_count: 1,
  metadata: metadataOf(type, metadata),
  outputs,
  source: linesOf(source),
});

export const printed = (text: string, name = 'stdout') => ({ output_type: 'stream', name, text });
export const shown = (data: object) => ({ output_type: 'display_data', data, metadata: {} });

/** As Jupyter saves it. */
export const notebook = (...cells: object[]) =>
  JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 4 }, undefined, 1);

export const renderNotebook = (json: string, options = {}, files = {}) =>
  renderEntry(openSite({ 'talk.deck.ipynb': json, ...files }, options));

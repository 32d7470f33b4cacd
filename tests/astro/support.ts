export const IMPORT = `import { Chart, Deck, DeckList, HorizonChart, Widget } from 'astro-lectern/components';`;

export const astroPage = (body: string, script = '') =>
  `---\n${IMPORT}\n${script}\n---\n<html><head><meta charset="utf-8"><title>Page</title></head><body>\n${body}\n</body></html>`;

/** A CSV file whose greatest value is `peak`. */
export const returns = (peak: number) => `date,r\n2020-01-01,1\n2020-02-01,-2\n2020-03-01,${peak}\n`;

export const POSTS = `import { defineCollection } from 'astro:content';
import { glob } from 'astro/loaders';
import { deckLoader } from 'astro-lectern/content';
const posts = defineCollection({ loader: glob({ pattern: '**/*.mdx', base: 'src/posts' }) });`;

/** `integrations` and `options` are code. */
export const configWith = (integrations: string, options = '') => `import mdx from '@astrojs/mdx';
import lectern from 'astro-lectern';
export default { integrations: [mdx(), ${integrations}], ${options} };`;

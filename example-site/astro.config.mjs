import mdx from '@astrojs/mdx';
import lectern from 'astro-lectern';
import { defineConfig } from 'astro/config';
import { writeDatasets } from './datasets.mjs';

writeDatasets(new URL('src/decks/assets/data/', import.meta.url));

export default defineConfig({
  // The host says where the site will be: see netlify.toml and .github/workflows/pages.yml.
  site: process.env.SITE_ORIGIN || undefined,
  base: process.env.SITE_BASE || '/',
  integrations: [mdx(), lectern({ title: 'Statistics 101', strict: true })],
});

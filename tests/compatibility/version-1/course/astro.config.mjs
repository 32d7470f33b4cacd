import mdx from '@astrojs/mdx';
import { defineConfig } from 'astro/config';
import lectern from 'astro-lectern';

export default defineConfig({
  site: 'https://example.org',
  base: '/uni',
  integrations: [
    mdx(),
    lectern({
      dir: 'lectures',
      route: '/talks',
      title: 'Tides 101',
      defaults: { author: 'Harbour staff', term: 'Autumn', room: 'Hall A', level: 'first' },
      index: true,
      search: true,
      notes: true,
      strict: false,
      pdf: false,
      knit: true,
    }),
  ],
});

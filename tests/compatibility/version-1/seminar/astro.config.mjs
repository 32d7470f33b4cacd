import { defineConfig } from 'astro/config';
import lectern from 'astro-lectern';

const isPublic = process.env.SEMINAR === 'public';

export default defineConfig({
  integrations: [isPublic ? lectern({ route: '/', index: false, search: false, notes: false, pdf: true }) : lectern()],
});

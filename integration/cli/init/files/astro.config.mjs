import { defineConfig } from 'astro/config';
import lectern from 'astro-lectern';

export default defineConfig({
  integrations: [lectern({ title: 'My course' })],
});

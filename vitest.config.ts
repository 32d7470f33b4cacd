import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/.tmp/**'],
    // Tests run real builds and browsers. These limits only catch a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000 } },
    // Browsers and file watchers on a busy two-core machine now and then miss an event. A real fault fails each try.
    retry: process.env.CI ? 2 : 0,
    maxWorkers: 2,
    // The source runs on Node's own loader, as the published package does.
    server: { deps: { external: [/\/(integration|widgets)\/(?!.*\.test\.ts$)/] } },
  },
});

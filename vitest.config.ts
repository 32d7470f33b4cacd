import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

/** A test that imports one of these starts another program: Astro, a browser, R, pandoc or the `lectern` command. */
const STARTS_PROGRAM =
  /from '(node:child_process|[./]*\/support\/(astro|browser|dev|example)\.ts|[./]*cli\/support\.ts)'/;
/** These take long even where they start nothing. */
const SLOW_FOLDER = /^tests[/\\](e2e|reliability|cli|export|deck[/\\]compute)[/\\]/;

const files = globSync('tests/**/*.test.ts', { exclude: ['tests/.tmp/**'] });
const isUnit = (file: string): boolean => !SLOW_FOLDER.test(file) && !STARTS_PROGRAM.test(readFileSync(file, 'utf8'));

export default defineConfig({
  test: {
    projects: [
      // These share their modules, and so bundle the player once.
      { extends: true, test: { name: 'unit', include: files.filter(isUnit), isolate: false, unstubEnvs: true } },
      { extends: true, test: { name: 'system', include: files.filter((file) => !isUnit(file)) } },
    ],
    globalSetup: 'scripts/cut-fonts.mjs',
    setupFiles: 'tests/support/each-file.ts',
    // Tests run real builds and browsers. These limits only catch a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000 } },
    maxWorkers: 2,
    // Each build would otherwise strip the types from the source, and compile it and Astro, again.
    env: { NODE_COMPILE_CACHE: join(import.meta.dirname, 'node_modules/.cache/compiled') },
    // The source runs on Node's own loader, as the published package does.
    server: { deps: { external: [/\/(integration|widgets)\/(?!.*\.test\.ts$)/] } },
  },
});

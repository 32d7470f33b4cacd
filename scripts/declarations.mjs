import { existsSync, globSync, readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** The `../a/b` of `from '../a/b.ts'` or `import("../a/b.js")`. */
const RELATIVE_IMPORT = /(?<=['"])\.\.?\/[^'"]*(?=\.[jt]s['"])/g;

/** The compiler declares every module, and hundreds of small files fill megabytes of a disk. Users reach only a few. */
export function removeUnusedDeclarations(exports) {
  const entries = Object.values(exports).filter((file) => file.endsWith('.js'));
  const starts = [...entries.map((file) => file.replace(/\.js$/, '.d.ts')), ...globSync('dist/components/*.astro')];
  const used = new Set(starts.map((file) => resolve(file)));
  for (const file of used) {
    for (const [stem] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      const declaration = resolve(dirname(file), `${stem}.d.ts`);
      if (existsSync(declaration)) used.add(declaration);
    }
  }
  for (const file of globSync('dist/**/*.d.ts')) if (!used.has(resolve(file))) rmSync(file);
}

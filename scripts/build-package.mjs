// Builds dist/, a mirror of the source folders with TypeScript compiled: Node strips no types under node_modules.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

rmSync('dist', { recursive: true, force: true });
const compiler = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
execFileSync(process.execPath, [compiler, '--noCheck'], { stdio: 'inherit' });
for (const folder of readJson('tsconfig.json').include.filter(existsSync)) {
  cpSync(folder, `dist/${folder}`, { recursive: true, filter: (file) => !file.endsWith('.ts') });
}
const { bundleAhead } = await import('../dist/integration/deck/assets/bundler.js');
for (const entry of ['layouts/lectern/player/main.js', 'browser/course.js']) await bundleAhead(resolve('dist', entry));
const { frontMatterSchema } = await import('../dist/integration/deck/source/schema.js');
writeFileSync('dist/schema.json', JSON.stringify(frontMatterSchema(), null, 2));
for (const command of Object.values(readJson('package.json').bin).filter(existsSync)) chmodSync(command, 0o755);

// Builds dist/, a mirror of the source folders with TypeScript compiled: Node strips no types under node_modules.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import cutFonts from './cut-fonts.mjs';
import { removeUnusedDeclarations } from './declarations.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

await cutFonts();
rmSync('dist', { recursive: true, force: true });
const compiler = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
execFileSync(process.execPath, [compiler, '--noCheck'], { stdio: 'inherit' });
for (const folder of readJson('tsconfig.json').include.filter(existsSync)) {
  cpSync(folder, `dist/${folder}`, { recursive: true, filter: (file) => !file.endsWith('.ts') });
}
removeUnusedDeclarations(readJson('package.json').exports);

// These steps use the compiled code, so they are imported only now.
const { packLibraries } = await import('./pack-libraries.mjs');
const notices = await packLibraries();

// The other frameworks' modules hold code of packages whose versions the site chooses.
const modules = [
  'dist/layouts/lectern/player/main.js',
  'dist/browser/course.js',
  ...globSync('dist/widgets/**/island.js'),
];
const { bundleAhead } = await import('../dist/integration/deck/assets/bundler.js');
await Promise.all(modules.map((entry) => bundleAhead(resolve(entry), false)));
await bundleAhead(resolve('dist/browser/islands.js'), true);

const { frontMatterSchema } = await import('../dist/integration/deck/source/schema.js');
writeFileSync('dist/schema.json', JSON.stringify(frontMatterSchema(), null, 2));
for (const command of Object.values(readJson('package.json').bin).filter(existsSync)) chmodSync(command, 0o755);

const { joinModules } = await import('./join-modules.mjs');
notices.push(`######## Joined with Lectern's own code ########\n\n${await joinModules()}\n`);

const heading = 'The packages whose code is bundled here. The source of each is on npm, under its name and version.\n';
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', [heading, ...notices].join('\n'));

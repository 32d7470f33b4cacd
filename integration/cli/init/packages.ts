// The two packages that a course needs, and where its package.json should get them.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PACKAGE_FOLDER } from '../../base/project.ts';
import { asText, asValues, type Values } from '../../base/values.ts';

/** The package's code is in dist/ once it is built. */
const PACKAGE_ROOT = basename(PACKAGE_FOLDER) === 'dist' ? dirname(PACKAGE_FOLDER) : PACKAGE_FOLDER;

function manifestIn(folder: string): Values {
  try {
    return asValues(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')));
  } catch {
    return {};
  }
}

/** What the running Lectern was installed from, as npx records it too. Failing that, its own folder. */
function lecternSource(): string {
  const holder = resolve(PACKAGE_ROOT, '../..');
  const source = asText(asValues(manifestIn(holder).dependencies)['astro-lectern']) || `file:${PACKAGE_ROOT}`;
  return source.startsWith('file:') ? `file:${resolve(holder, source.slice('file:'.length))}` : source;
}

function dependencies(): Record<string, string> {
  return { astro: asText(asValues(manifestIn(PACKAGE_ROOT).peerDependencies).astro), 'astro-lectern': lecternSource() };
}

export function newManifest(): string {
  const scripts = { dev: 'astro dev', build: 'astro build', preview: 'astro preview' };
  return `${JSON.stringify({ private: true, type: 'module', scripts, dependencies: dependencies() }, null, 2)}\n`;
}

function isInstalled(name: string, folder: string): boolean {
  const isHere = existsSync(join(folder, 'node_modules', name));
  return isHere || (folder !== dirname(folder) && isInstalled(name, dirname(folder)));
}

/** The command that installs what the project lacks, if it lacks anything. */
export function installCommand(root: string): string | undefined {
  const missing = Object.entries(dependencies()).filter(([name]) => !isInstalled(name, root));
  if (missing.length === 0) return undefined;
  const manifest = manifestIn(root);
  const listed = { ...asValues(manifest.dependencies), ...asValues(manifest.devDependencies) };
  const added = missing.filter(([name]) => !(name in listed)).map(([name, source]) => `"${name}@${source}"`);
  return ['npm install', ...added].join(' ');
}

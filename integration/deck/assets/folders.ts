// Publishes files that find each other by name, as a WebAssembly runtime's do. The folder's name carries the hash.
import { statSync } from 'node:fs';
import type { Project } from '../../base/project.ts';
import { memoize } from '../../base/values.ts';
import { hashedName, hashOf, type AssetStore } from './store.ts';

/** By a file's path, size and time, so that a runtime is read once and not for each deck. */
const hashes = new Map<string, string>();

function hashOfFile(file: string | Uint8Array, project: Project): string {
  if (typeof file !== 'string') return hashOf(file);
  const { size, mtimeMs } = statSync(project.guard(file, { file }));
  return memoize(hashes, `${size}:${mtimeMs}:${file}`, () => hashOf(project.read(file)));
}

/** Returns the folder's URL, with a closing slash. */
export function publishFolder(
  label: string,
  files: Record<string, string | Uint8Array>,
  assets: AssetStore,
  project: Project,
): string {
  const entries = Object.entries(files);
  const folder = hashedName(label, entries.map(([name, file]) => `${name}:${hashOfFile(file, project)}`).join());
  let url = '';
  for (const [name, file] of entries) {
    if (name.split(/[/\\]/).includes('..')) throw new Error(`"${name}" is not a name within a folder.`);
    url = assets
      .add(`${folder}/${name}`, () => (typeof file === 'string' ? project.read(file) : file))
      .slice(0, -encodeURI(name).length);
  }
  return url;
}

// Writes each library of libraries.mjs into dist/node_modules as a small package of the same name. Node and Vite look
// there first from any file of dist/, so no import has to change.
import { cpSync, existsSync, globSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'rolldown';
import { licenceNotices, packagesOf } from '../dist/integration/deck/assets/licences.js';
import { BUNDLED, COPIED } from './libraries.mjs';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The folder of the package `name`, as Node finds it from the folder `from`. */
function installed(name, from = process.cwd()) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return realpathSync(folder);
  if (from === dirname(from)) throw new Error(`${name} is not installed. Run npm ci.`);
  return installed(name, dirname(from));
}

/** A package's folder, and those of all that it depends on at run time. */
function withDependencies(folder, found = new Set()) {
  if (found.has(folder)) return found;
  found.add(folder);
  const names = Object.keys(manifestOf(folder).dependencies ?? {}).filter((name) => !name.startsWith('@types/'));
  for (const name of names) withDependencies(installed(name, folder), found);
  return found;
}

async function bundle(name, target) {
  const { entries = ['.'], isForNode, isRequired } = BUNDLED[name];
  const extension = isRequired ? 'cjs' : 'js';
  const stemOf = (entry) => (entry === '.' ? 'index' : entry.slice('./'.length));
  const { output } = await build({
    input: Object.fromEntries(entries.map((entry) => [stemOf(entry), name + entry.slice('.'.length)])),
    // linkedom uses canvas only where it is installed.
    external: [...Object.keys(BUNDLED).filter((other) => other !== name), 'canvas'],
    platform: isForNode ? 'node' : 'neutral',
    resolve: { mainFields: ['module', 'main'] },
    onLog: (level, log, handle) => handle(log.code === 'UNRESOLVED_IMPORT' ? 'error' : 'debug', log),
    output: {
      dir: target,
      format: isRequired ? 'cjs' : 'esm',
      entryFileNames: `[name].${extension}`,
      // Names and annotations stay, for stack traces and for the tree-shaking of a site's bundle.
      comments: { legal: true, annotation: true, jsdoc: false },
    },
  });
  return {
    exports: Object.fromEntries(entries.map((entry) => [entry, `./${stemOf(entry)}.${extension}`])),
    notices: licenceNotices(packagesOf(output.flatMap((chunk) => chunk.moduleIds))),
  };
}

function copy(name, target) {
  const { files, exports, notice = [] } = COPIED[name];
  const source = installed(name);
  for (const pattern of files) {
    const found = globSync(pattern, { cwd: source });
    if (found.length === 0) throw new Error(`${name} has no ${pattern}. Correct scripts/libraries.mjs.`);
    for (const file of found) cpSync(join(source, file), join(target, file));
  }
  return { exports, notices: [licenceNotices([...withDependencies(source)]), notice].flat().join('\n\n') };
}

/** Returns the licences of the library and of all that is in it. */
async function pack(name) {
  const target = join('dist/node_modules', name);
  const { exports, notices } = name in COPIED ? copy(name, target) : await bundle(name, target);
  const { version, license, sideEffects } = manifestOf(installed(name));
  const manifest = { name, version, license, type: 'module', sideEffects: sideEffects !== false, exports };
  writeFileSync(join(target, 'package.json'), JSON.stringify(manifest, null, 2));
  writeFileSync(join(target, 'LICENSE'), `${notices}\n`);
  return `######## ${name} ########\n\n${notices}\n`;
}

/** Returns the licence notices of each library. */
export function packLibraries() {
  return Promise.all(
    Object.keys({ ...BUNDLED, ...COPIED })
      .sort()
      .map(pack),
  );
}

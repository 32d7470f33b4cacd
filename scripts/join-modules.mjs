// Node takes most of a millisecond to load a module, and a build needs five hundred. This joins them into a few files
// in dist/integration/joined. The single modules stay, since Vite loads some of them by their paths.
import { writeFileSync } from 'node:fs';
import { basename, dirname, posix, relative, resolve, sep } from 'node:path';
import { build } from 'rolldown';
import { licenceNotices, packagesOf } from '../dist/integration/deck/assets/licences.js';

const FOLDER = 'dist/integration/joined';
/** The modules that Node starts from. */
const ENTRIES = ['index', 'widget', 'cli/run', 'course/search/thread'].map((path) => `dist/integration/${path}.js`);
/** The packages that every build loads. They stay dependencies too, for the single modules. */
const JOINED_PACKAGES =
  /^(?:markdown-it(?:-[\w-]+)?|js-yaml|parse5|mustache|mrmime|color-name|fastest-levenshtein|get-east-asian-width|d3-(?:array|time|time-format))$/;
/** Matches `_defineProperty(this, "level", ` in markdown-it, with any comment before the name. */
const FIELD_DEFINITION = /_defineProperty\(\s*this,\s*(?:\/\*[^]*?\*\/\s*)*"(\w+)",/g;

const isInPackage = (file) => file.includes('node_modules');
const pathFrom = (folder, file) => `./${posix.join(...relative(folder, file).split(sep))}`;

/** Modules find files beside themselves, so `import.meta` must still describe the single module. */
function withOwnMeta(code, file) {
  const url = `new URL(${JSON.stringify(pathFrom(FOLDER, file))}, import.meta.url)`;
  const values = { url: `${url}.href`, filename: `ownPath(${url})`, dirname: `ownFolder(ownPath(${url}))` };
  const changed = code.replace(/import\.meta\.(url|filename|dirname)\b/g, (_, key) => values[key]);
  const helpers = `import { fileURLToPath as ownPath } from 'node:url';\nimport { dirname as ownFolder } from 'node:path';`;
  return changed.includes('ownPath(') ? `${changed}\n${helpers}` : changed;
}

/** markdown-it is compiled for old engines. Its helper for class fields takes a quarter of the time that parsing does. */
const withPlainFields = (code) => code.replace(FIELD_DEFINITION, '(this.$1 =');

function transform(code, file) {
  if (!isInPackage(file)) return withOwnMeta(code, file);
  return basename(file) === 'markdown-it.mjs' ? withPlainFields(code) : undefined;
}

function isExternal(specifier, importer, isResolved) {
  const isPackage = !isResolved && /^[@a-z]/.test(specifier);
  return Boolean(importer) && isPackage && !isInPackage(importer) && !JOINED_PACKAGES.test(specifier);
}

/** Makes each entry pass on its joined form. Returns the licence notices of the packages in it. */
export async function joinModules() {
  const { output } = await build({
    input: ENTRIES.map((entry) => resolve(entry)),
    platform: 'node',
    external: isExternal,
    plugins: [{ name: 'join', transform }],
    output: { dir: FOLDER, comments: { legal: true, annotation: true, jsdoc: false } },
  });
  for (const { facadeModuleId, fileName, exports } of output.filter((chunk) => chunk.isEntry)) {
    const from = JSON.stringify(pathFrom(dirname(facadeModuleId), `${FOLDER}/${fileName}`));
    writeFileSync(facadeModuleId, `export { ${exports.join(', ')} } from ${from};\n`);
  }
  return licenceNotices(packagesOf(output.flatMap((chunk) => chunk.moduleIds)));
}

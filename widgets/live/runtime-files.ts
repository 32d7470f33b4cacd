// The files of a runtime's npm package that a site serves, under names that any host serves as they are.
import { readFileSync } from 'node:fs';
import type { WidgetContext } from 'astro-lectern/widget';
import { LANGUAGES, type Language } from './model.ts';

type Files = Record<string, string | Uint8Array>;

const RUNTIME_FILES = {
  python: ['pyodide.mjs', 'pyodide.asm.mjs', 'pyodide.asm.wasm', 'python_stdlib.zip', 'pyodide-lock.json'],
  r: ['webr.js', 'webr-worker.js', 'R.js', 'R.wasm', 'libRblas.so', 'libRlapack.so', 'vfs']
    .map((name) => `dist/${name}`)
    .concat('LICENSE.md'),
};
/** How webR's worker spells the ending of the archives that it fetches. */
const ARCHIVE_ENDING = '".data.gz"';

function renamed(files: Files, from: RegExp, to: string): Files {
  return Object.fromEntries(Object.entries(files).map(([name, file]) => [name.replace(from, to), file]));
}

/** `astro preview` and some hosts have the browser unpack a `.gz` file, and webR then fails to unpack it again. */
function withoutGzEndings(files: Files): Files {
  const file = files['webr-worker.js'];
  const worker = typeof file === 'string' ? readFileSync(file, 'utf8') : '';
  if (!worker.includes(ARCHIVE_ENDING)) return files;
  const changed = Buffer.from(worker.replaceAll(ARCHIVE_ENDING, '".data.bin"'));
  return { ...renamed(files, /\.data\.gz$/, '.data.bin'), 'webr-worker.js': changed };
}

/** There are none if the runtime is not installed. */
export function runtimeFiles(language: Language, context: WidgetContext): Files {
  const { npmPackage } = LANGUAGES[language];
  const files = Object.fromEntries(
    RUNTIME_FILES[language].flatMap((path) => Object.entries(context.files(path, npmPackage))),
  );
  // Some hosts serve .mjs with a type that browsers will not run.
  return language === 'r' ? withoutGzEndings(renamed(files, /^dist\//, '')) : renamed(files, /\.mjs$/, '.js');
}

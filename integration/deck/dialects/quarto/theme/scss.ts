// Compiles the .scss files of a theme as Quarto layers them. sass is an optional peer.
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Exception, Importer } from 'sass';
import { Problem, type Place } from '../../../../base/diagnostics.ts';
import type { FileContext } from '../../../source/dialect.ts';
import { bodyAt, toLines } from '../../../source/lines.ts';
import type { Line } from '../../../source/model.ts';
import { DEFAULTS, RULES } from './variables.ts';

/** Not a literal, so that no bundler looks for it. */
const PACKAGE = 'sass';
/** The comment that opens a layer, such as `scss:defaults` between dashes. */
const LAYER = /^\s*\/\*--\s*scss:(uses|functions|defaults|mixins|rules)\s*--\*\//;
/** The rule in which the compiled CSS tells the values of the theme's variables. */
export const VALUES_RULE = 'lectern-theme-values';

/** The last result for each list of files, since the decks of a course share a theme. */
const compiled = new Map<string, { source: string; css: string }>();

function layersOf(file: string, { project, report }: FileContext): Map<string, Line[]> {
  let layer = 'defaults';
  return Map.groupBy(toLines(bodyAt(file, 1, project.readText(file, report))), ({ text }) => {
    layer = LAYER.exec(text)?.[1] ?? layer;
    return /^@use\s.*;\s*$/.test(text) ? 'uses' : layer;
  });
}

/** One source, each line with its place. A later file's `!default` wins, so its defaults come first. */
function combine(files: string[], context: FileContext): { text: string; place?: Place }[] {
  const layers = files.map((file) => layersOf(file, context));
  const all = (name: string, order = layers): Line[] => order.flatMap((layer) => layer.get(name) ?? []);
  const ours = (scss: string): { text: string }[] => scss.split('\n').map((text) => ({ text }));
  const [functions, variables] = [/^@/, /^\$/].map((start) => ours(DEFAULTS).filter(({ text }) => start.test(text)));
  const values = Object.keys(RULES).map(
    (name) => `@if variable-exists(${name}) { @if $${name} { --${name}: #{inspect($${name})}; } }`,
  );
  return [
    ...new Map(all('uses').map((line) => [line.text, line])).values(),
    ...(functions ?? []),
    ...all('functions'),
    ...all('defaults', layers.toReversed()),
    ...ours(`${VALUES_RULE} { ${values.join(' ')} }`),
    ...(variables ?? []),
    ...all('mixins'),
    ...all('rules'),
  ];
}

/** `@import` and `@use` read through the project, like everything else that a deck names. */
function importerFor(files: string[], { project, report }: FileContext, place: Place): Importer<'sync'> {
  return {
    canonicalize(url) {
      const path = url.startsWith('file:') ? fileURLToPath(url) : decodeURI(url);
      const names = [path, join(dirname(path), `_${basename(path)}`)].flatMap((name) => [
        `${name}.scss`,
        `${name}.css`,
        name,
      ]);
      const file = [...names, join(path, '_index.scss')]
        .map((name) => project.find(name, files.map(dirname), place))
        .find(Boolean);
      return file ? pathToFileURL(file) : null;
    },
    load: (url) => ({ contents: project.readText(fileURLToPath(url), report), syntax: 'scss' }),
  };
}

/** The CSS of some .scss files. Where it cannot be made, there is a warning and no CSS. */
export async function compileScss(files: string[], context: FileContext, place: Place): Promise<string> {
  const { report, project } = context;
  const lines = combine(files, context);
  const source = lines.map(({ text }) => text).join('\n');
  const earlier = compiled.get(files.join());
  if (earlier?.source === source) return earlier.css;

  const sass = (await import(PACKAGE).catch(() => undefined)) as typeof import('sass') | undefined;
  if (!sass) {
    const message = `The theme "${project.display(files[0] ?? '')}" needs the package "${PACKAGE}", so this deck has the default look.`;
    report.warn(place, message, `Run: npm install ${PACKAGE}`);
    return '';
  }
  try {
    const importers = [importerFor(files, context, place)];
    const { css, loadedUrls } = sass.compileString(source, { importers, logger: sass.Logger.silent, charset: false });
    // A file that was imported could change unnoticed.
    if (loadedUrls.length === 0) compiled.set(files.join(), { source, css });
    return css;
  } catch (error) {
    if (error instanceof Problem || !(error instanceof sass.Exception)) throw error;
    const { span, sassMessage }: Exception = error;
    const imported = span.url?.protocol === 'file:' && { file: fileURLToPath(span.url), line: span.start.line + 1 };
    const message = `This theme cannot be compiled, so the deck has the default look: ${sassMessage}`;
    report.warn(
      imported || (lines[span.start.line]?.place ?? place),
      message,
      "Correct it. If it uses a variable or a mixin of Quarto's own, define that in the theme.",
    );
    return '';
  }
}

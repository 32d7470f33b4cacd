// The settings that a Quarto project keeps outside its decks: _quarto.yml, _metadata.yml, _variables.yml and _extensions/.
import { dirname, join, relative } from 'node:path';
import { foldersUpTo, kindOf } from '../../../base/project.ts';
import { isExternal } from '../../../base/urls.ts';
import { asList, asText, asValues, isValues, merge, type Values } from '../../../base/values.ts';
import { readYaml } from '../../../base/yaml/read.ts';
import type { FileContext } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { tellOfOption, tellOfUnsupported } from './unsupported.ts';

type Context = Pick<FileContext, 'file' | 'project' | 'report'>;

/** Keys that describe a website, or that would mean something else to Lectern. */
const NOT_INHERITED = new Set(['project', 'website', 'book', 'format', 'output', 'slug', 'order', 'layout', 'license']);
/** Keys whose paths start at the file that names them. */
const PATHS = [
  'css',
  'theme',
  'logo',
  'bibliography',
  'csl',
  'include-in-header',
  'include-before-body',
  'include-after-body',
];
/** Those whose lists grow from the project to the deck. */
const JOINED = ['css', 'bibliography'];
/** The same, for lists whose entries may be `text:` or `file:`. */
const INCLUDED = ['include-in-header', 'include-before-body', 'include-after-body'];
/** Options of a format that the later stages read at the top level. */
const LIFTED = `title subtitle author authors institute date lang bibliography csl footer logo incremental crossref
  number-sections title-slide-attributes`.split(/\s+/);

function fileIn(folder: string, name: string, { project }: Context): string | undefined {
  const found = project.list(folder).find((entry) => entry === `${name}.yml` || entry === `${name}.yaml`);
  return found && join(folder, found);
}

function read(file: string, { project, report }: Context): Values {
  return readYaml(project.readText(file, report), { file, line: 1 }, report);
}

/** The deck's folder and those above it, as far as the one that has _quarto.yml. */
export function projectFolders(context: Context): string[] {
  const folders = foldersUpTo(context.project.root, dirname(context.file));
  const top = folders.findIndex((folder) => fileIn(folder, '_quarto', context));
  return top < 0 ? folders : folders.slice(0, top + 1);
}

/** What `{{< var name >}}` can name. */
export function readVariables(context: Context): Values {
  const file = projectFolders(context).flatMap((folder) => fileIn(folder, '_variables', context) ?? [])[0];
  return file ? read(file, context) : {};
}

/** The same settings with paths that start at the deck. A name such as `theme: dark` is no path. */
function withDeckPaths(values: Values, folder: string, context: Context): Values {
  const move = (path: unknown): unknown => {
    if (isValues(path) && path.file) return { ...path, file: move(path.file) };
    if (typeof path !== 'string' || isExternal(path)) return path;
    const start = path.startsWith('/') ? projectFolders(context).at(-1) : folder;
    const file = join(start ?? folder, path);
    return kindOf(file) === 'file' ? relative(dirname(context.file), file).replaceAll('\\', '/') : path;
  };
  const moved = PATHS.map((key) => [key, Array.isArray(values[key]) ? values[key].map(move) : move(values[key])]);
  return merge(values, Object.fromEntries(moved));
}

function optionsFor(format: string, values: Values): Values {
  const formats = merge(...[values.format].flat().filter(isValues));
  return merge(asValues(formats[format.replace(/.*-/, '')]), asValues(formats[format]));
}

interface Layer {
  values: Values;
  file: string;
  /** Where its paths start. */
  folder: string;
}

/** A file's settings, and then those of the files that its `metadata-files` names. */
function withNamedFiles(layer: Layer, context: FileContext): Layer[] {
  const place = context.placeOf('metadata-files');
  const named = asList(layer.values['metadata-files']).flatMap((path) => {
    const file = context.project.find(path, [layer.folder], place);
    if (!file)
      context.report.warn(
        place,
        `There is no file "${path}" for metadata-files.`,
        'Correct the path, or add the file.',
        'missing-file',
      );
    return file ? { values: read(file, context), file, folder: layer.folder } : [];
  });
  return [layer, ...named];
}

/** The defaults of a format such as `clean-revealjs`, from `_extensions/clean` or `_extensions/OWNER/clean`. */
function extensionLayer(format: string, context: Context): Layer[] {
  const [, name, base = ''] = /^([\w-]+)-(revealjs|beamer|pptx)$/.exec(format) ?? [];
  if (!name) return [];
  const [file] = projectFolders(context)
    .map((folder) => join(folder, '_extensions'))
    .flatMap((folder) => ['', ...context.project.list(folder)].map((owner) => join(folder, owner, name)))
    .flatMap((folder) => fileIn(folder, '_extension', context) ?? []);
  if (!file) return [];
  const { formats, format: one } = asValues(read(file, context).contributes);
  const all = asValues(formats ?? one);
  return [
    { values: { format: { [base]: merge(asValues(all.common), asValues(all[base])) } }, file, folder: dirname(file) },
  ];
}

/** Each ignored option is reported in the nearest file that sets it, which may also turn it off. */
function tellOfIgnored(layers: Layer[], format: string, context: Context): void {
  const { project, report } = context;
  const seen = new Set<string>();
  for (const { values, file } of layers.toReversed()) {
    const settings = Object.entries(merge(values, optionsFor(format, values))).filter(([key]) => !seen.has(key));
    for (const [key] of settings) seen.add(key);
    tellOfUnsupported(Object.fromEntries(settings), file, () => project.readText(file, report), report);
  }
  const [brand] = projectFolders(context).flatMap((folder) => fileIn(folder, '_brand', context) ?? []);
  if (brand && !seen.has('brand')) tellOfOption('brand', brand, 1, report);
}

/** The deck's front matter over that of its folders and its project, with the options of its one format. */
export function withProjectSettings(context: FileContext): Values {
  const { frontMatter, file } = context;
  // Quarto reads no _metadata.yml beside _quarto.yml, unless the deck is there too.
  const files = projectFolders(context)
    .toReversed()
    .flatMap((folder) => {
      const settings = fileIn(folder, '_quarto', context);
      return [settings, settings && folder !== dirname(file) ? undefined : fileIn(folder, '_metadata', context)];
    })
    .filter((found) => found !== undefined);
  const own = { values: frontMatter, file, folder: dirname(file) };
  const written = [
    ...files.map((found) => ({ values: read(found, context), file: found, folder: dirname(found) })),
    own,
  ].flatMap((layer) => withNamedFiles(layer, context));
  const format = written.map(({ values }) => slideFormat(values)?.name).findLast(Boolean) ?? 'revealjs';

  let [top, options]: [Values, Values] = [{}, {}];
  const layers = [...extensionLayer(format, context), ...written];
  tellOfIgnored(layers, format, context);
  for (const layer of layers) {
    const kept = Object.entries(layer.values).filter(([key]) => layer === own || !NOT_INHERITED.has(key));
    const general = withDeckPaths(Object.fromEntries(kept), layer.folder, context);
    const particular = withDeckPaths(optionsFor(format, layer.values), layer.folder, context);
    const lifted = Object.fromEntries(LIFTED.map((key) => [key, particular[key]]));
    const joined = JOINED.map(
      (key) => [key, [...new Set([top[key], general[key], particular[key]].flatMap(asList))]] as const,
    );
    const included = INCLUDED.map(
      (key) => [key, [top[key], general[key], particular[key]].flat().filter(Boolean)] as const,
    );
    const themes = [...asList(options.theme).filter(isExtensionTheme), ...asList(particular.theme ?? general.theme)];
    // A nearer file's top-level key outranks an option that a farther one gives the format.
    const outranking = Object.fromEntries(Object.entries(general).filter(([key]) => key in options));
    options = merge(options, outranking, particular, (particular.theme ?? general.theme) ? { theme: themes } : {});
    const { theme: _theme, ...others } = general;
    top = merge(
      top,
      layer === own ? general : others,
      lifted,
      Object.fromEntries([...joined, ...included].filter(([, list]) => list.length)),
    );
  }
  const authors = { author: top.author ?? top.authors, logo: asText(asValues(top.logo).path) || undefined };
  return { ...merge(top, authors), format: Object.keys(options).length ? { [format]: options } : format };
}

/** A deck's `theme` adds to that of its extension, and replaces any other. */
function isExtensionTheme(path: string): boolean {
  return path.includes('_extensions/');
}

// The data files that a deck's cells can read: those that front matter lists, and those that their code names.
import { posix } from 'node:path';
import { asList, asValues, type WidgetContext } from 'astro-lectern/widget';
import { LANGUAGES, type Language } from './model.ts';

/** A relative path with an extension, in quotes: `"data/tides.csv"` or `'../tides.csv'`. */
const QUOTED_PATH =
  /["']((?:\.\.?\/){0,4}(?:[\p{L}\p{N}_][\p{L}\p{N}_ .()-]{0,80}\/){0,6}[\p{L}\p{N}_][\p{L}\p{N}_ .()-]{0,80}\.\w{1,8})["']/gu;
/** Only these are published for being named in code. Any other file must be listed. */
const DATA_ENDINGS = new Set(
  'csv tsv tab txt dat json jsonl geojson xml html xls xlsx parquet feather rds rda rdata dta sav db sqlite npy npz fasta zip gz png jpg jpeg svg wav py r'.split(
    ' ',
  ),
);
const COMMENT_LINE = /^[ \t]*#.*/gm;
/** What stands before the path in `pd.read_csv("a.csv")` and `read.table("a.txt")`. */
const READING_CALL = /\bread[._]\w+\(\s*$/;

export const isUrl = (path: string): boolean => /^https?:\/\//i.test(path);

/** The URL of each file by its name. Each has a folder of its own, so decks that share a file share its URL. */
export function publishEach(files: Record<string, string>, context: WidgetContext): Record<string, string> {
  // Some hosts have the browser unpack a .gz file.
  const nameOf = (path: string): string => posix.basename(path).replace(/\.gz$/i, '$&.bin');
  const urlOf = (name: string, file: string): string =>
    context.publish('data', { [name]: file }) + encodeURIComponent(name);
  return Object.fromEntries(Object.entries(files).map(([path, file]) => [path, urlOf(nameOf(path), file)]));
}

/** The files and folders under `resources`. The runtime's own list replaces the deck's. */
export function listedResources(language: Language, context: WidgetContext): Record<string, string> {
  const { npmPackage } = LANGUAGES[language];
  const own = asValues(context.page[npmPackage]).resources;
  const urls: Record<string, string> = {};
  for (const path of asList(own ?? context.page.resources)) {
    const found = isUrl(path)
      ? { [posix.basename(new URL(path).pathname)]: path }
      : publishEach(context.files(path), context);
    Object.assign(urls, found);
    if (Object.keys(found).length) continue;
    context.warn(
      `There is no file or folder "${path}" for the live cells.`,
      'Correct the path, which starts at the deck. To take many files, name their folder. Markdown, notebooks and config.yml are never published.',
      own ? npmPackage : 'resources',
    );
  }
  return urls;
}

/** The files that some code names. `known` holds the paths that are listed, or that earlier code may have written. */
export function namedResources(source: string, known: Set<string>, context: WidgetContext): Record<string, string> {
  const urls: Record<string, string> = {};
  const code = source.replace(COMMENT_LINE, '');
  for (const { 1: written = '', index } of code.matchAll(QUOTED_PATH)) {
    const path = posix.normalize(written);
    if (known.has(path)) continue;
    known.add(path);
    const isData = DATA_ENDINGS.has(posix.extname(path).slice(1).toLowerCase());
    const file = isData && context.files(path)[path];
    if (file) Object.assign(urls, publishEach({ [path]: file }, context));
    else if (READING_CALL.test(code.slice(Math.max(0, index - 40), index)))
      context.warn(
        `There is no file "${written}" for this cell to read.`,
        isData ? 'Put it beside the deck, or correct the path.' : 'List it under "resources" in front matter.',
      );
  }
  return urls;
}

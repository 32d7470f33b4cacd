import { basename, dirname } from 'node:path';
import { messageOf, Problem, type Place } from '../../base/diagnostics.ts';
import { escapeHtml } from '../../base/text.ts';
import { asText, type Values } from '../../base/values.ts';
import { englishLocale } from './english.ts';
import { creatorsOf } from './entry.ts';
import type { CitationContext } from './index.ts';
import { isEnglish } from './library.ts';
import type { Citation, Formatted, Work } from './model.ts';
import { shortNames } from './names.ts';
import { termsFor, type Terms } from './terms.ts';

interface Engine {
  opt: { xclass: string };
  updateUncitedItems: (keys: string[]) => void;
  updateItems: (keys: string[]) => void;
  makeCitationCluster: (items: Values[]) => string;
  makeBibliography: () => false | [{ entry_ids: string[][] }, string[]];
}

interface Citeproc {
  Engine: new (system: Values, style: string, language: string, forcesLanguage: boolean) => Engine;
}

const PACKAGE = 'citeproc';

/** A reason to fall back to the built-in style, and its fix. */
class Unusable extends Error {
  readonly hint: string;

  constructor(cause: string, hint: string) {
    super(cause);
    this.hint = hint;
  }
}

async function loadCiteproc(): Promise<Citeproc> {
  try {
    return ((await import(PACKAGE)) as { default: Citeproc }).default;
  } catch {
    throw new Unusable(`needs the package "${PACKAGE}"`, `Run: npm install ${PACKAGE}`);
  }
}

/** A style that only points to another, as most journals' do, needs that one beside it. */
function readStyle(path: string, { project, report, folders }: CitationContext, place: Place): [string, string[]] {
  const find = (name: string, within: string[]): string | undefined => {
    const local = /^https?:/.test(name) ? basename(name) : name;
    return project.find(local, within, place) ?? project.find(`${local}.csl`, within, place);
  };
  const file = find(path, folders);
  if (!file)
    throw new Unusable('is missing', 'Download the .csl file and put it beside the deck or in a folder above.');
  const nearby = [dirname(file), ...folders];
  const style = project.readText(file, report);
  if (!/<style\b/.test(style)) throw new Unusable('is not a CSL file', 'Download the raw .csl file again.');
  const parent = /href="([^"]*)"/.exec(/<link\b[^<>]*independent-parent[^<>]*>/.exec(style)?.[0] ?? '')?.[1];
  if (!parent) return [style, nearby];
  const parentFile = find(parent, nearby);
  if (!parentFile)
    throw new Unusable(`depends on "${basename(parent)}.csl"`, 'Download that style too, and put it beside this one.');
  return [project.readText(parentFile, report), nearby];
}

function itemsOf({ cites, isInText }: Citation): Values[] {
  return cites.map(({ key, prefix, label, locator, suffix, suppressesAuthor }, index) => ({
    id: key,
    prefix,
    suffix,
    ...(locator && { label, locator }),
    'suppress-author': suppressesAuthor || (isInText && index === 0),
  }));
}

/** citeproc lays an entry out in `div`s, which a paragraph cannot hold. */
const unwrapped = (entry: string): string =>
  entry
    .replace(/<\/?div\b[^<>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();

/** BibTeX's "and others" is no name, but CSL has no other way to cut a list short. */
const ET_AL = 'et\u00A0al.';
const withEtAl = (work: Work): Work => ({
  ...work,
  ...(work.author && { author: work.author.map((name) => (name.literal === 'others' ? { literal: ET_AL } : name)) }),
});
const tidyEtAl = (html: string): string => html.replace(/(?:and|&#38;) (?=et\u00A0al\.)/g, '');

function run(engine: Engine, citations: Citation[], works: Map<string, Work>, terms: Terms): Formatted {
  const isNoteStyle = engine.opt.xclass === 'note';
  engine.updateItems([...works.keys()]);
  const cited = new Set(citations.flatMap(({ cites }) => cites.map(({ key }) => key)));
  engine.updateUncitedItems([...works.keys()].filter((key) => !cited.has(key)));
  const formatted = citations.map(({ cites, isInText }) => {
    const known = cites.filter(({ key }) => works.has(key));
    const unknown = cites.filter(({ key }) => !works.has(key)).map(({ key }) => ` <b>${escapeHtml(key)}?</b>`);
    const items = itemsOf({ cites: known, isInText: isInText && !isNoteStyle });
    const body = tidyEtAl(engine.makeCitationCluster(items)).replace('[NO_PRINTED_FORM]', '') + unknown.join('');
    const first = works.get(known[0]?.key ?? '');
    const named = isInText && first ? engine.makeCitationCluster([{ id: first.id, 'author-only': true }]) : '';
    // Numbered styles and notes do not say how to name an author in a sentence.
    const isUsable = !isNoteStyle && /\p{L}/u.test(named.replace(/<[^<>]*>|\[NO_PRINTED_FORM\]|Reference/g, ''));
    const author = isInText && first ? (isUsable ? tidyEtAl(named) : shortNames(creatorsOf(first), terms)) : '';
    if (isNoteStyle) return { text: author, note: body };
    return { text: author && !body.startsWith('<sup') ? `${author} ${body}` : author + body };
  });
  const [details, entries] = engine.makeBibliography() || [{ entry_ids: [] }, []];
  return {
    citations: formatted,
    entries: entries.map((html, index) => ({
      key: details.entry_ids[index]?.[0] ?? '',
      html: unwrapped(tidyEtAl(html)),
    })),
  };
}

/** Formats with the style that `csl:` names. Where that cannot be done, warns and returns `undefined`. */
export async function formatWithStyle(
  citations: Citation[],
  works: Work[],
  context: CitationContext,
  place: Place,
): Promise<Formatted | undefined> {
  const { frontMatter, project, report } = context;
  const path = asText(frontMatter.csl);
  const byKey = new Map(works.map((work) => [work.id, work]));
  try {
    const [style, folders] = readStyle(path, context, place);
    const citeproc = await loadCiteproc();
    const retrieveLocale = (language: string): string => {
      const file = project.find(`locales-${language}.xml`, folders, place);
      if (file) return project.readText(file, report);
      if (!isEnglish(language)) {
        const hint = `Put the CSL locale file locales-${language}.xml beside the style.`;
        report.warn(place, `There are no citation terms for "${language}", so the English ones are used.`, hint);
      }
      return englishLocale();
    };
    const system = { retrieveLocale, retrieveItem: (key: string) => withEtAl(structuredClone(byKey.get(key) as Work)) };
    const language = asText(frontMatter.lang);
    return run(
      new citeproc.Engine(system, style, language || 'en-US', Boolean(language)),
      citations,
      byKey,
      termsFor(frontMatter),
    );
  } catch (error) {
    if (error instanceof Problem) throw error;
    const { message, hint } =
      error instanceof Unusable
        ? error
        : new Unusable(`cannot be used (${messageOf(error)})`, 'Download the style again.');
    report.warn(place, `The style "${path}" ${message}, so citations are in the author-date style.`, hint);
    return undefined;
  }
}

import { extname } from 'node:path';
import { fail, messageOf, type Place, type Report } from '../../base/diagnostics.ts';
import type { Project } from '../../base/project.ts';
import { readYaml } from '../../base/yaml/read.ts';
import { countNewlines } from '../../base/text.ts';
import { asList, asText, asValues, isValues, memoize } from '../../base/values.ts';
import type { BibtexFault } from './bibtex.ts';
import type { CitationContext } from './index.ts';
import type { Work } from './model.ts';
import { readMarkdownWork, readWork } from './works.ts';

interface Source {
  works: Map<string, Work>;
  faults: BibtexFault[];
}

/** A course's decks share one bibliography, which is parsed again only when its text changes. */
const parsed = new WeakMap<Project, Map<string, { text: string; source: Promise<Source> }>>();

const byKey = (works: Work[]): Map<string, Work> => new Map(works.map((work) => [work.id, work]));

function listedWorks(list: unknown, place: Place, read = readMarkdownWork): Source {
  if (!Array.isArray(list) || !list.every(isValues)) {
    fail(place, 'These references are not a list of works.', 'Give a list in CSL form, with an "id" for each work.');
  }
  return { works: byKey(list.map(read).filter(({ id }) => id)), faults: [] };
}

function readJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
    const place = { file, line: countNewlines(text, 0, position) + 1 };
    return fail(place, `This bibliography is not valid JSON: ${messageOf(error)}`, 'Export it again as CSL-JSON.');
  }
}

async function readSource(text: string, file: string, isEnglish: boolean, report: Report): Promise<Source> {
  const place = { file, line: 1 };
  const extension = extname(file).toLowerCase();
  if (/^\.ya?ml$/.test(extension)) {
    const isBareList = /^(?:\s|#.*|---)*- /.test(text.slice(0, 200));
    const yaml = isBareList ? `references:\n${text.replace(/^---$/m, '')}` : text;
    return listedWorks(readYaml(yaml, { file, line: isBareList ? 0 : 1 }, report).references, place);
  }
  if (extension === '.json' || /^\s*\[\s*\{/.test(text)) {
    const json = readJson(text, file);
    return listedWorks(asValues(json).references ?? asValues(json).items ?? json, place, readWork);
  }
  if (text.trim() && !/@\w+\s*[{(]/.test(text)) {
    report.warn(place, 'This bibliography has no BibTeX entry.', 'Export it as BibTeX or CSL-JSON.');
  }
  const { works, faults } = (await import('./bibtex.ts')).readBibtex(text, isEnglish);
  return { works: byKey(works), faults };
}

export function isEnglish(language: unknown): boolean {
  return /^(?:$|en\b|english|american|british)/i.test(asText(language));
}

/** The works that a deck may cite. Front matter wins over files, and a later file over an earlier one. */
export class Library {
  readonly #sources: (Source & { file: string })[] = [];
  readonly #report: Report;
  /** Unknown keys are no news when a whole file is missing. */
  isComplete = true;

  private constructor(report: Report) {
    this.#report = report;
  }

  static async open(context: CitationContext, placeOf: (key: string) => Place): Promise<Library> {
    const { frontMatter, folders, project, report } = context;
    const library = new Library(report);
    const english = isEnglish(frontMatter.lang);
    if (!parsed.has(project)) parsed.set(project, new Map());
    const cache = parsed.get(project) ?? new Map<string, { text: string; source: Promise<Source> }>();
    const place = placeOf('bibliography');
    for (const path of asList(frontMatter.bibliography).filter((name) => name !== 'false')) {
      const file = project.find(path, folders, place) ?? project.find(`${path}.bib`, folders, place);
      if (!file) {
        const hint = 'Put it beside the deck or in a folder above. A web address is never fetched.';
        report.warn(
          place,
          `The bibliography "${path}" is missing, so its citations stay as written.`,
          hint,
          'missing-file',
        );
        library.isComplete = false;
        continue;
      }
      const text = project.readText(file, report);
      const key = `${english}:${file}`;
      if (cache.get(key)?.text !== text) cache.delete(key);
      const { source } = memoize(cache, key, () => ({ text, source: readSource(text, file, english, report) }));
      library.#sources.unshift({ ...(await source), file });
    }
    if (Array.isArray(frontMatter.references)) {
      library.#sources.unshift({ ...listedWorks(frontMatter.references, placeOf('references')), file: place.file });
    }
    return library;
  }

  get keys(): string[] {
    return [...new Set(this.#sources.toReversed().flatMap(({ works }) => [...works.keys()]))];
  }

  get(key: string): Work | undefined {
    return this.#sources.find(({ works }) => works.has(key))?.works.get(key);
  }

  /** A fault in an entry that the deck does not cite is not this deck's concern. */
  reportFaults(cited: ReadonlySet<string>): void {
    for (const { file, faults } of this.#sources) {
      for (const { key, line, cause } of faults) {
        if (key !== undefined && !cited.has(key)) continue;
        const message = `${key ? `The entry "${key}"` : 'This entry'} can be read only in part: ${cause}.`;
        this.#report.warn({ file, line }, message, 'Look for a missing comma or brace in it.');
      }
    }
  }
}

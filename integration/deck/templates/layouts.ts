import { basename, dirname, join } from 'node:path';
import { fail, type Place, type Report } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { isBuiltIn, type Project } from '../../base/project.ts';
import { readFrontMatter } from '../source/front-matter.ts';
import { suggestion } from '../../base/text.ts';
import { asText, memoize } from '../../base/values.ts';
import { parseTemplate, renderViews, TemplateError, type Template } from './mustache.ts';
import { UnfilledVariables } from './unfilled.ts';

export interface Layout extends Template {
  /** Its own file, then those of the layouts that it extends. */
  files: string[];
}

export interface Rendered {
  html: string;
  /** The files of the layout, its parents and its partials. */
  files: Set<string>;
}

/** Marks `{{<name}}` inside `name` itself, which means the next layout of that name in the lookup. */
const NEXT = '/next/';
/** Matches `{{{ slide.html }}}`. */
const WHOLE_SLIDE = /\{\{\{\s*slide\.html\s*\}\}\}/;

function placeholder(name: string): RegExp {
  const names = name
    ? name
        .replace(/^slide\./, '')
        .replace(/[^\w.]/g, '')
        .replaceAll('.', '\\.')
    : '(?:page\\.)?content';
  return new RegExp(String.raw`\{\{(?:\{\s*(?:slide\.)?${names}\s*\}|&\s*(?:slide\.)?${names}\s*)\}\}`, 'g');
}

/** The layouts that one deck can see, looked up through `folders` in order. */
export class Layouts {
  readonly #project: Project;
  readonly #report: Report;
  readonly #folders: string[];
  readonly #files = new Map<string, string[]>();
  readonly #loaded: Map<string, Layout>;
  readonly #named = new Map<string, Layout | undefined>();

  /** `loaded` may be shared by all that see the same files. */
  constructor(project: Project, folders: string[], report: Report, loaded = new Map<string, Layout>()) {
    this.#loaded = loaded;
    this.#project = project;
    this.#report = report;
    this.#folders = folders;
    for (const folder of folders) {
      for (const name of project.list(folder).filter((entry) => /\.html$/i.test(entry))) {
        memoize(this.#files, name.slice(0, -5).toLowerCase(), () => []).push(join(folder, name));
      }
    }
  }

  get(name: string): Layout | undefined {
    return memoize(this.#named, name, () => this.#load(name, []));
  }

  /** How to mend an unknown name. */
  hint(name: string): string {
    const searched = this.#folders
      .filter((folder) => !isBuiltIn(folder))
      .map((folder) => this.#project.display(folder));
    return `${suggestion(name, this.#files.keys())}Looked for ${name}.html in ${searched.join(', ')} and the built-in layouts.`;
  }

  /** A name in a later view hides that in an earlier one. */
  render(layout: Layout, ...views: unknown[]): Rendered {
    const files = new Set(layout.files);
    const place = { file: layout.files[0] ?? '' };
    const partial = (name: string): Layout | undefined => {
      const found = this.get(name);
      if (!found) this.#warnOfPartial(name, files);
      for (const file of found?.files ?? []) files.add(file);
      return found;
    };
    const unfilled = new UnfilledVariables();
    const html = asProblem(place, 1, () => renderViews(layout, views, partial, unfilled));
    unfilled.reportInLayouts(files, this.#project, this.#report);
    return { html, files };
  }

  #warnOfPartial(name: string, files: Set<string>): void {
    const uses = (line: string): boolean => /\{\{[<>]/.test(line) && line.includes(name);
    const places = [...files].map((file) => ({
      file,
      line: this.#project.readText(file, this.#report).split('\n').findIndex(uses) + 1,
    }));
    const place = places.find(({ line }) => line > 0) ?? places[0];
    if (place) this.#report.warn(place, `There is no partial "${name}".`, this.hint(name));
  }

  #load(reference: string, children: string[]): Layout | undefined {
    const [name = '', position = '0'] = reference
      .replace(/\.html$/, '')
      .toLowerCase()
      .split(NEXT);
    const file = this.#files.get(name)?.[Number(position)];
    if (!file) return undefined;
    return memoize(this.#loaded, file, () => this.#read(file, `${name}${NEXT}${Number(position) + 1}`, children));
  }

  #read(file: string, next: string, children: string[]): Layout {
    const [name = ''] = next.split(NEXT);
    const { values, lines, body, bodyLine } = readFrontMatter(
      this.#project.readText(file, this.#report),
      file,
      this.#report,
    );
    asProblem({ file }, bodyLine, () => parseTemplate(body));
    const ownTags = /(\{\{[</]\s*)([^\s{}]+)/g;
    const extendsItself = [...body.matchAll(ownTags)].some(([, tag, found]) => tag?.includes('<') && found === name);
    const source = extendsItself
      ? body.replace(ownTags, (tag, open, found) => (found === name ? open + next : tag))
      : body;
    const parentName = asText(values.layout);
    if (!parentName) return { ...asProblem({ file }, bodyLine, () => parseTemplate(source)), files: [file] };

    const place = { file, line: lines.get('layout') };
    if (children.includes(file) || children.length > LIMITS.nesting) {
      const circle = [...children, file].map((child) => basename(child)).join(' > ');
      fail(place, `These layouts extend each other in a circle: ${circle}.`, 'Make one of them extend "slide".');
    }
    const parent = this.#load(parentName.toLowerCase() === name ? next : parentName, [...children, file]);
    if (!parent && parentName.toLowerCase() === name) {
      fail(place, `"${name}" extends itself, and no other layout has that name.`, 'Make it extend "slide".');
    }
    if (!parent) this.#report.warn(place, `There is no layout "${parentName}" to extend.`, this.hint(parentName));
    return this.#extend(
      parent ?? this.#load(name === 'slide' ? next : 'slide', [...children, file]),
      source,
      asText(values.replace),
      place,
    );
  }

  #extend(parent: Layout | undefined, body: string, replace: string, place: Place): Layout {
    const pattern = placeholder(replace);
    const parentFile = parent?.files[0] ?? '';
    // The common layouts must also fit a framework's slide that has only {{{ slide.html }}}.
    const needsParts = isBuiltIn(place.file) && parent?.source.search(pattern) === -1;
    const parts = needsParts ? '{{{ slide.header }}}{{{ slide.content }}}' : '$&';
    const parentSource = parent?.source.replace(WHOLE_SLIDE, parts) ?? '';
    if (!parent || !new RegExp(pattern.source).test(parentSource)) {
      fail(
        place,
        `${basename(parentFile)} has no {{{ ${replace || 'slide.content'} }}} for this layout to replace.`,
        `Name a placeholder that it has with "replace:", or add one to the file in ${this.#project.display(dirname(parentFile))}.`,
      );
    }
    const source = parentSource.replace(pattern, () => body);
    if (source.length > LIMITS.textBytes)
      fail(place, 'This chain of layouts grows past the limit of 20 MB.', 'Shorten it.');
    return { ...asProblem(place, undefined, () => parseTemplate(source)), files: [place.file, ...parent.files] };
  }
}

/** Turns a `TemplateError` into a message about a file whose template starts on `firstLine`. */
export function asProblem<Result>(place: Place, firstLine: number | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    const line = firstLine === undefined ? place.line : firstLine + (error.line ?? 1) - 1;
    const hint = error.line
      ? 'Close each {{ with }}, and each {{#name}} with {{/name}}.'
      : 'Look for a partial that includes itself, or for sections that repeat too often.';
    return fail({ ...place, line }, `This template is broken. ${error.message}.`, hint);
  }
}

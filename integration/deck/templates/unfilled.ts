import type { Place, Report } from '../../base/diagnostics.ts';
import { isBuiltIn, type Project } from '../../base/project.ts';
import { matchesOf } from '../../base/text.ts';
import type { TemplateWatcher } from './mustache.ts';

/** Matches `<script`, with the rest of its tag as far as this piece of text has it, and `</script`. */
const SCRIPT_TAG = /<(\/?)script\b([^<>]*)/gi;
/** Matches `type="text/x-handlebars-template"`, which marks a script that is not run. */
const NOT_CODE = /\btype\s*=\s*["']?[^\s"']*(?:template|html|plain)/i;

/** Notes the variables that a template has inside a script and that nothing fills. There a gap breaks the code unseen. */
export class UnfilledVariables implements TemplateWatcher {
  /** Each name, and whether it only ever stood right after a quotation mark. */
  readonly #found = new Map<string, boolean>();
  #isInScript = false;
  #followsQuote = false;

  text(text: string): void {
    for (const [, closes, attributes = ''] of matchesOf(SCRIPT_TAG, text)) {
      this.#isInScript = !closes && !NOT_CODE.test(attributes);
    }
    this.#followsQuote = text.endsWith('"') || text.endsWith("'");
  }

  unfilled(name: string): void {
    if (this.#isInScript) this.#found.set(name, this.#followsQuote && (this.#found.get(name) ?? true));
  }

  /** Between quotation marks an empty value is sound code, and Slidify's layouts read optional settings that way. */
  reportInLayouts(files: Set<string>, project: Project, report: Report): void {
    for (const { name, isQuoted, place } of this.list(files, project, report)) {
      if (isBuiltIn(place.file)) continue;
      report[isQuoted ? 'notice' : 'warn'](
        place,
        `Nothing fills {{ ${name} }} in this script.`,
        `Correct the name, give it a value, or put that code between {{# ${name} }} and {{/ ${name} }}.`,
      );
    }
  }

  /** The names, each with its line in the first of `files` that has it. */
  list(files: Iterable<string>, project: Project, report: Report): { name: string; isQuoted: boolean; place: Place }[] {
    return [...this.#found].map(([name, isQuoted]) => {
      const hasTag = (line: string): boolean => line.replace(/[\s&]/g, '').includes(`{{${name}}}`);
      const places = [...files].map((file) => ({
        file,
        line: project.readText(file, report).split('\n').findIndex(hasTag) + 1 || undefined,
      }));
      return { name, isQuoted, place: places.find(({ line }) => line) ?? places[0] ?? { file: '' } };
    });
  }
}

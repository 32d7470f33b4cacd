import Mustache from 'mustache';
import { LIMITS } from '../../base/limits.ts';
import { countNewlines, escapeHtml } from '../../base/text.ts';
import { memoize, own } from '../../base/values.ts';

/** A token of mustache.js: kind, name, start, end, and for a section its tokens or for a partial its indent. */
type Span = [kind: string, name: string, start: number, end: number, inner?: Span[] | string, ...rest: unknown[]];

export interface Template {
  source: string;
  spans: Span[];
}

/** A template that cannot be parsed or rendered. `line` counts from 1 in its source. */
export class TemplateError extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

const PARTIAL_DEPTH = LIMITS.nesting;
const INHERITANCE_TAG = /\{\{([<$])\s*([^\s{}]+)\s*\}\}/g;

/** mustache.js has no inheritance tags. Parsed as sections, which are of the same length, they nest and check alike. */
export function parseTemplate(source: string): Template {
  const kinds = new Map<number, string>();
  const closed = new Set([...source.matchAll(/\{\{\/\s*([^\s{}]+)/g)].map(([, name]) => name));
  const lowered = source.replace(INHERITANCE_TAG, (tag, kind: string, name: string, start: number) => {
    if (kind === '$' && !closed.has(name)) return tag;
    kinds.set(start, kind);
    return tag.replace(kind, '#');
  });
  const restore = (spans: Span[], depth: number): Span[] => {
    if (depth > LIMITS.nesting) throw new TemplateError(`Sections nest deeper than the limit of ${LIMITS.nesting}`);
    for (const span of spans) {
      if (span[0] === '#') span[0] = kinds.get(span[2]) ?? '#';
      if (Array.isArray(span[4])) restore(span[4], depth + 1);
    }
    return spans;
  };
  try {
    return { source, spans: restore(new Mustache.Writer().parse(lowered) as Span[], 0) };
  } catch (error) {
    if (error instanceof TemplateError) throw error;
    throw locate((error as Error).message, lowered);
  }
}

/** mustache.js points at the place where it gave up. The author needs the tag that was left open. */
function locate(message: string, source: string): TemplateError {
  const [, text = message, position = '0'] = /^(.*) at (\d+)$/s.exec(message) ?? [];
  const section = /^Unclosed section "(.*)"/.exec(text)?.[1];
  const before = source.slice(0, Number(position) + (section || text === 'Unclosed tag' ? 0 : 1));
  const openings = [...before.matchAll(/\{\{\s*[#^]\s*([^\s{}]+)/g)].filter(([, name]) => name === section);
  const start = openings.at(-1)?.index ?? (text === 'Unclosed tag' ? before.lastIndexOf('{{') : Number(position));
  return new TemplateError(text.slice(0, 200), countNewlines(source, 0, start) + 1);
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** The keys of each dotted name, split once. */
const paths = new WeakMap<Span, string[]>();

/** Only own keys count, so that `{{constructor}}` and `{{__proto__}}` give nothing. */
function lookUp(span: Span, stack: unknown[]): unknown {
  if (span[1] === '.') return stack.at(-1);
  const keys = memoize(paths, span, () => span[1].split('.'));
  let value = stack.findLast((holder) => isObject(holder) && Object.hasOwn(holder, keys[0] ?? ''));
  for (const key of keys) value = isObject(value) ? own(value, key) : undefined;
  return value;
}

function display(value: unknown): string {
  if (Array.isArray(value) && !Object.hasOwn(value, 'toString')) return value.map(display).join(', ');
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  // Blocks and asset lists know their own HTML. Other mappings have no text.
  return typeof own(value, 'toString') === 'function' ? String(value) : '';
}

/** Is told of a template's own text as it is written, and of each variable that has no value. */
export interface TemplateWatcher {
  text(text: string): void;
  unfilled(name: string): void;
}

type Overrides = ReadonlyMap<string, Span[]>;
const NO_OVERRIDES: Overrides = new Map();

class Renderer {
  readonly #partial: (name: string) => Template | undefined;
  readonly #entered: string[] = [];
  readonly #watcher: TemplateWatcher | undefined;
  #steps = 0;

  constructor(partial: (name: string) => Template | undefined, watcher: TemplateWatcher | undefined) {
    this.#watcher = watcher;
    this.#partial = partial;
  }

  render(spans: Span[], stack: unknown[], overrides: Overrides): string {
    if (++this.#steps > LIMITS.templateSteps) {
      throw new TemplateError(`It enters partials and sections more than the limit of ${LIMITS.templateSteps} times`);
    }
    let html = '';
    for (const span of spans) html += this.#span(span, stack, overrides);
    if (html.length > LIMITS.templateCharacters) {
      throw new TemplateError(`Its output is over the limit of ${LIMITS.templateCharacters} characters`);
    }
    return html;
  }

  #span(span: Span, stack: unknown[], overrides: Overrides): string {
    const { 0: kind, 1: name } = span;
    if (kind === 'text') {
      this.#watcher?.text(name);
      return name;
    }
    if (kind === 'name' || kind === '&') {
      const value = lookUp(span, stack);
      if (value === undefined) this.#watcher?.unfilled(name);
      return kind === 'name' ? escapeHtml(display(value)) : display(value);
    }
    const inner = Array.isArray(span[4]) ? span[4] : [];
    if (kind === '>') return this.#include(name, this.#indented(span), stack, overrides);
    if (kind === '$') {
      const others = new Map([...overrides].filter(([key]) => key !== name));
      return this.render(overrides.get(name) ?? inner, stack, others);
    }
    if (kind === '<') {
      const blocks = inner
        .filter(([child]) => child === '$')
        .map((block): [string, Span[]] => [block[1], block[4] as Span[]]);
      return this.#include(name, this.#partial(name), stack, new Map([...blocks, ...overrides]));
    }
    if (kind !== '#' && kind !== '^') return '';
    const value = lookUp(span, stack);
    const items: unknown[] = Array.isArray(value) ? value : value ? [value] : [];
    if (kind === '^') return items.length ? '' : this.render(inner, stack, overrides);
    return items.reduce<string>(
      (html, item) => html + this.render(inner, item === true ? stack : [...stack, item], overrides),
      '',
    );
  }

  /** A partial that stands alone on its line takes that line's indent. */
  #indented([, name, , , indent, tagsBefore, followsText]: Span): Template | undefined {
    const template = this.#partial(name);
    if (!template || typeof indent !== 'string' || !indent || tagsBefore || followsText) return template;
    return parseTemplate(template.source.replace(/^(?=.)/gm, indent));
  }

  #include(name: string, template: Template | undefined, stack: unknown[], overrides: Overrides): string {
    if (this.#entered.push(name) > PARTIAL_DEPTH) {
      const circle = this.#entered.slice(this.#entered.lastIndexOf(name, -2)).slice(0, 10);
      throw new TemplateError(`Partials nest deeper than the limit of ${PARTIAL_DEPTH}: ${circle.join(' > ')}`);
    }
    const html = template ? this.render(template.spans, stack, overrides) : '';
    this.#entered.pop();
    return html;
  }
}

/** Looks a name up in the last of `views` that has it. */
export function renderViews(
  template: Template,
  views: unknown[],
  partial: (name: string) => Template | undefined,
  watcher?: TemplateWatcher,
): string {
  return new Renderer(partial, watcher).render(template.spans, views, NO_OVERRIDES);
}

export function renderTemplate(
  template: Template,
  view: unknown,
  partial: (name: string) => Template | undefined,
  watcher?: TemplateWatcher,
): string {
  return renderViews(template, [view], partial, watcher);
}

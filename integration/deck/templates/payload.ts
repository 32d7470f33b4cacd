import { textOf, writeTag } from '../../base/html/tags.ts';
import { HtmlWriter } from '../markdown/render.ts';
import type { WidgetCalls } from '../markdown/widget-calls.ts';
import { fillVariables } from '../markdown/variables.ts';
import type { ParsedDeck, Part, Properties, Slide } from '../source/model.ts';
import { readYaml } from '../../base/yaml/read.ts';
import { escapeHtml } from '../../base/text.ts';
import { asText, memoize, merge, type Values } from '../../base/values.ts';
import { dataAttributes } from './data-attributes.ts';
import { linesBelow, type LinePlace } from '../../base/diagnostics.ts';

/** What a layout knows of a slide or a block: these fields, each property, and for a slide each named block. */
interface Payload extends Values {
  title: string;
  header: string;
  level: number | '';
  content: string;
  html: string;
  num: number;
  id: string;
  class: string;
}

/** A part that must be seen. `marker` is in the layout's output if the layout placed it. */
export interface Placement {
  marker: string;
  html: string;
  place: LinePlace;
  /** How a warning names it. The slide's own content has none. */
  label?: string;
}

export interface SlideDraft {
  payload: Payload;
  properties: Properties;
  place: LinePlace;
  placements: Placement[];
  notes?: Placement;
  footnotes: string;
  /** The body of a `YAML` slide as a code block, for when no layout is there to show it. */
  data?: string;
  /** A slide that the author did not write. */
  generated?: 'title' | 'references';
}

interface PayloadContext {
  deck: ParsedDeck;
  calls: WidgetCalls;
  /** `page` and `site`, for variables in prose. */
  scope: Values;
}

/** A block cannot take one of these names. */
const RESERVED = new Set([
  'title',
  'header',
  'level',
  'content',
  'html',
  'num',
  'id',
  'class',
  'toString',
  '__proto__',
]);
/** Space, a comment, a style or a script. */
const INVISIBLE = /\s+|<!--[^]*?-->|<(style|script)\b[^]*?<\/\1>|<(?:link|meta)\b[^>]*>/y;
/** A heading, with the subtitle that follows it. */
const HEADER = /(<h([1-6])\b[^]*?<\/h\2>)(\s*<p class="subtitle">[^]*?<\/p>)?/y;

/** The title is the heading that opens the part, comments, styles and scripts before it aside. */
function splitHeader(html: string, calls: WidgetCalls): Pick<Payload, 'title' | 'header' | 'level' | 'content'> {
  let start = 0;
  for (INVISIBLE.lastIndex = 0; INVISIBLE.test(html);) start = INVISIBLE.lastIndex;
  HEADER.lastIndex = start;
  const [header, heading = '', level] = HEADER.exec(html) ?? [];
  if (!header) return { title: '', header: '', level: '', content: html };
  const title = calls.toText(textOf(heading.replace(/<sup class="footnote-ref".*?<\/sup>/g, '')));
  return {
    title,
    header,
    level: Number(level),
    content: html.slice(0, start) + html.slice(start + header.length).trimStart(),
  };
}

/** A part's fields. The properties come first, so that none can stand in for HTML that the product wrote. */
export function payloadOf(
  html: string,
  { classes, id, name, layout, values }: Properties,
  num: number,
  calls: WidgetCalls,
): Payload {
  const parts = splitHeader(html, calls);
  const title = parts.title || asText(values.title);
  const named = { id: id ?? '', class: classes.join(' '), name: name ?? '', tpl: layout ?? '' };
  return { bg: '', ...values, ...parts, ...named, title, html, num, toString: (): string => html };
}

/** For a layout that makes a block a slide of its own: `<section{{{ attributes }}}>`. */
function attributesOf({ id = '', classes, values }: Properties): string {
  const named = Object.entries({ id, class: classes.join(' ') }).filter(([, value]) => value);
  return writeTag('', [...named, ...dataAttributes(values)]).slice(1, -1);
}

class SlideDrafter {
  readonly #context: PayloadContext;
  readonly #slide: Slide;
  readonly #writer: HtmlWriter;
  readonly #placements: Placement[] = [];
  #fields: Values = {};

  constructor(slide: Slide, context: PayloadContext) {
    this.#context = context;
    this.#slide = slide;
    this.#writer = new HtmlWriter(context.deck, context.calls);
  }

  draft(num: number): SlideDraft {
    const { properties, place, yaml } = this.#slide;
    const html = this.#write(this.#slide);
    this.#fields = payloadOf(html, properties, num, this.#context.calls);
    const own = this.#part(this.#slide, this.#fill(html), num);
    const blocks: Payload[] = [];
    const named = new Map<string, { part: Part; html: string[] }>();
    for (const part of this.#slide.blocks) {
      const { name } = part.properties;
      const blockHtml = this.#fill(this.#write(part));
      if (name) memoize(named, name, () => ({ part, html: [] })).html.push(blockHtml);
      else blocks.push(this.#part(part, blockHtml, blocks.length + 1, `Block ${blocks.length + 1}`));
    }
    const byName = [...named].map(([name, block]) => [
      name,
      this.#part(block.part, block.html.join(''), 0, `Block "${name}"`),
    ]);
    const notes = this.#notes();
    const pnotes = notes && payloadOf(notes.html, { classes: [], values: {} }, 0, this.#context.calls);
    const blocksByName: Values = Object.fromEntries(byName.filter(([name]) => !RESERVED.has(name as string)));
    const payload = { ...own, ...blocksByName, blocks, pnotes };
    const footnotes = this.#fill(this.#writer.footnotes(place));
    const data = yaml && `<pre><code>${escapeHtml(yaml.trim())}</code></pre>`;
    return { payload, properties, place, placements: this.#placements, notes, footnotes, data };
  }

  #write(part: Part): string {
    if (part.yaml === undefined) return this.#writer.write(part.tokens, part.place);
    const { report } = this.#context.deck.env;
    part.properties.values = merge(part.properties.values, readYaml(part.yaml, linesBelow(part.place, 1), report));
    return '';
  }

  #fill(html: string): string {
    return this.#slide.properties.classes.includes('RAW')
      ? html
      : fillVariables(html, { ...this.#context.scope, slide: this.#fields });
  }

  #part({ properties, place }: Part, html: string, num: number, label?: string): Payload {
    const { calls } = this.#context;
    const payload = { ...payloadOf(html, properties, num, calls), attributes: label ? attributesOf(properties) : '' };
    if (!(label ? html : payload.content).trim()) return payload;
    const marker = calls.marker();
    this.#placements.push({ marker, html: label ? html : payload.content, place, label });
    const marked = payload.content.trim() ? { content: payload.content + marker } : { header: payload.header + marker };
    return { ...payload, ...marked, html: html + marker, toString: (): string => html + marker };
  }

  #notes(): Placement | undefined {
    const { notes, place } = this.#slide;
    if (notes.length === 0) return undefined;
    const writer = new HtmlWriter(this.#context.deck, this.#context.calls);
    const marker = this.#context.calls.marker();
    const html = this.#fill(writer.write(notes, place) + writer.footnotes(place));
    return { marker, html: `<aside class="notes">${html}</aside>${marker}`, place };
  }
}

/** Gives every slide an id of its own. The first to ask for an id keeps it. */
function assignIds({ slides, env }: ParsedDeck): void {
  const written = new Set(slides.map(({ properties }) => properties.id));
  const taken = new Set(['slide-0']);
  const suffixes = new Map<string, number>();
  slides.forEach(({ properties, place }, index) => {
    const wanted = properties.id?.replace(/\s+/g, '-') ?? `slide-${index + 1}`;
    let id = wanted;
    while (taken.has(id) || (id !== properties.id && written.has(id))) {
      suffixes.set(wanted, (suffixes.get(wanted) ?? 1) + 1);
      id = `${wanted}-${suffixes.get(wanted)}`;
    }
    if (properties.id && id !== wanted) {
      env.report.warn(place, `The id "${wanted}" is taken, so this slide is "${id}".`, 'Give each slide its own id.');
    }
    taken.add((properties.id = id));
  });
}

export function draftSlides(context: PayloadContext): SlideDraft[] {
  assignIds(context.deck);
  return context.deck.slides.map((slide, index) => new SlideDrafter(slide, context).draft(index + 1));
}

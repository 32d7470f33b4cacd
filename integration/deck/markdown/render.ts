import MarkdownIt, { type Env, type Token } from 'markdown-it';
import { balance } from '../../base/html/tree.ts';
import type { DeckEnv, ParsedDeck } from '../source/model.ts';
import { countNewlines } from '../../base/text.ts';
import type { Values } from '../../base/values.ts';
import { readFenceInfo } from './fences.ts';
import { isEnvironment } from './math.ts';
import type { WidgetCalls } from './widget-calls.ts';
import { inlineParser } from './inline-parser.ts';
import { placeOf, setPlace } from '../source/tokens.ts';
import { linesBelow, type Place } from '../../base/diagnostics.ts';

interface RenderEnv extends Env {
  writer: HtmlWriter;
}

const renderer = new MarkdownIt.Renderer();
for (const type of ['fence', 'math', 'widget', 'footnote_ref', 'html_block', 'html_inline']) {
  renderer.rules[type] = (tokens, index, _options, env) => (env as RenderEnv).writer.special(tokens[index] as Token);
}
// An image's alternative text has the source of its formulas.
const asPlainText = renderer.renderInlineAsText.bind(renderer);
renderer.renderInlineAsText = (tokens, options, env) =>
  tokens.map((token) => (token.type === 'math' ? token.content : asPlainText([token], options, env))).join('');

/** Gives the formulas and widgets in a paragraph their own lines. */
function locateChildren(inline: Token): void {
  let place = placeOf(inline);
  let offset = 0;
  for (const child of inline.children ?? []) {
    if (typeof child.meta?.offset !== 'number') continue;
    place &&= linesBelow(place, countNewlines(inline.content, offset, child.meta.offset));
    offset = child.meta.offset;
    setPlace(child, place);
  }
}

/** Writes the HTML of one slide's parts, or of its notes, and then of the footnotes that they cite. */
export class HtmlWriter {
  readonly #deck: ParsedDeck;
  readonly #calls: WidgetCalls;
  readonly #cited = new Map<unknown, { number: number; tokens: Token[] }>();
  #hasRawHtml = false;

  constructor(deck: ParsedDeck, calls: WidgetCalls) {
    this.#deck = deck;
    this.#calls = calls;
  }

  write(tokens: Token[], place: Place): string {
    this.#hasRawHtml = false;
    for (const token of tokens) if (token.type === 'inline') locateChildren(token);
    const html = renderer.render(tokens, inlineParser(this.#deck.env.dialect).options, { writer: this });
    return this.#hasRawHtml ? balance(html, place) : html;
  }

  footnotes(place: Place): string {
    let items = '';
    for (const { number, tokens } of this.#cited.values()) {
      items += `<li data-footnote="${number}">${this.write(tokens, place)}</li>`;
    }
    return items && `<div class="footnotes"><ol>${items}</ol></div>`;
  }

  special(token: Token): string {
    const call = { name: token.tag, source: token.content, place: this.#placeOf(token) };
    if (token.type === 'math') return this.#calls.add({ ...call, kind: 'math', display: Boolean(token.meta?.display) });
    if (token.type === 'widget')
      return this.#calls.add({ ...call, kind: 'tag', display: true, params: token.meta?.params as Values });
    if (token.type === 'fence') return this.#fence(token);
    if (token.type === 'footnote_ref') return this.#cite(token);
    this.#hasRawHtml = true;
    return token.content;
  }

  #placeOf(token: Token): Place {
    return placeOf(token) ?? { file: this.#deck.env.file };
  }

  #fence(token: Token): string {
    const { dialect } = this.#deck.env;
    const { language, properties, format } = readFenceInfo(inlineParser(dialect).utils.unescapeAll(token.info));
    const place = this.#placeOf(token);
    // Quarto's visual editor saves equations this way, and pandoc shows them.
    if (/^(la)?tex$/.test(format ?? '') && isEnvironment(token.content))
      return `<p>${this.#calls.add({ kind: 'math', name: 'math', source: token.content, display: true, place })}</p>\n`;
    if (format) {
      this.#hasRawHtml = true;
      return format.startsWith('html') ? token.content : '';
    }
    return `${this.#calls.add({ kind: 'fence', name: language, source: token.content, properties, display: true, place })}\n`;
  }

  #cite({ meta }: Token): string {
    const { footnotes, env } = this.#deck;
    const key = meta?.label ?? meta?.id;
    const number = this.#cited.get(key)?.number ?? this.#cited.size + 1;
    this.#cited.set(key, {
      number,
      tokens: footnotes.get(String(meta?.label)) ?? inlineFootnote(env, Number(meta?.id)),
    });
    return `<sup class="footnote-ref" data-footnote="${number}">${number}</sup>`;
  }
}

/** The text of a `^[footnote]`, where markdown-it-footnote keeps it. */
function inlineFootnote(env: DeckEnv, id: number): Token[] {
  const children = (env.footnotes as { list: { tokens?: Token[] }[] }).list[id]?.tokens ?? [];
  for (const child of children) if (child.type === 'text_special') child.type = 'text';
  return [Object.assign(new MarkdownIt.Token('inline', '', 0), { children })];
}

import type { Properties } from '../source/model.ts';
import { escapeHtml, replaceInTurn } from '../../base/text.ts';
import type { Values } from '../../base/values.ts';
import type { Place } from '../../base/diagnostics.ts';
import { Placeholders } from '../../base/placeholders.ts';

/** Something in a deck that a widget renders. */
export interface Call {
  kind: 'fence' | 'tag' | 'math';
  /** The fence's language or the tag's name. */
  name: string;
  /** The fence's body or the TeX. */
  source: string;
  /** The tag's attributes. */
  params?: Values;
  /** What follows the fence's language. */
  properties?: Properties;
  display: boolean;
  place: Place;
}

/**
 * Stands placeholders in for formulas, code and widgets until a slide's layout is done, so that nothing which reads or
 * rewrites the slide's HTML can touch them. A placeholder with no call is a marker that shows where a layout put a block.
 */
export class WidgetCalls extends Placeholders<Call | undefined> {
  /** `<a title="PLACEHOLDER">`, as a layout makes of title="{{ slide.content }}". */
  readonly #inTag = new RegExp(`<[a-z](?=[^<>]*>)[^<>]*?${this.pattern}[^<>]*>`, 'g');
  readonly #aloneOrInLine = new RegExp(`<p>(${this.pattern})</p>|${this.pattern}`, 'g');

  constructor() {
    super('widgetCall');
  }

  marker(): string {
    return this.add(undefined);
  }

  /** Puts each call's source in its place, for where only text can stand. */
  toText(text: string, escape = (source: string): string => source): string {
    return this.replace(text, (call) => escape(call?.source ?? ''));
  }

  /** Renders the calls that are still in some HTML, in order. */
  renderIn(html: string, render: (call: Call) => Promise<string>): Promise<string> {
    const outsideTags = html.replace(this.#inTag, (tag) => this.toText(tag, escapeHtml));
    return replaceInTurn(outsideTags, this.#aloneOrInLine, ([placeholder, alone]) => {
      const call = this.get(alone ?? placeholder);
      if (!call) return '';
      // A formula that only defines macros leaves no empty paragraph.
      return alone ? render(call).then((output) => output && `<p>${output}</p>`) : render(call);
    });
  }
}

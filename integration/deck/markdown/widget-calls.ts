import type { Properties } from '../source/model.ts';
import { escapeHtml, replaceInTurn } from '../../base/text.ts';
import type { Values } from '../../base/values.ts';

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
  line: number | undefined;
  /** The component that holds the tag, if the deck itself does not. */
  file?: string;
}

export const SEAL = /\uFDD0(\d+)\uFDD1/g;

/**
 * Stands placeholders in for formulas, code and widgets until a slide's layout is done, so that nothing which reads or
 * rewrites the slide's HTML can touch them. A seal with no call is a marker that shows where a layout put a block.
 */
export class Seals {
  readonly #calls: (Call | undefined)[] = [];

  seal(call?: Call): string {
    return `\uFDD0${this.#calls.push(call) - 1}\uFDD1`;
  }

  callOf(number: string | undefined): Call | undefined {
    return this.#calls[Number(number)];
  }

  /** Puts each seal's source in its place, for where only text can stand. */
  toText(text: string, escape = (source: string): string => source): string {
    return text.replace(SEAL, (_, number: string) => escape(this.callOf(number)?.source ?? ''));
  }

  /** Renders the calls that are still in some HTML, in order. */
  open(html: string, render: (call: Call) => Promise<string>): Promise<string> {
    // A layout may have put some inside a tag, as in title="{{ slide.content }}".
    const outsideTags = html.replace(/<[a-z][^<>\uFDD0]*\uFDD0[^<>]*>/g, (tag) => this.toText(tag, escapeHtml));
    return replaceInTurn(outsideTags, /<p>\uFDD0(\d+)\uFDD1<\/p>|\uFDD0(\d+)\uFDD1/g, ([, alone, inLine]) => {
      const call = this.callOf(alone ?? inLine);
      if (!call) return '';
      // A formula that only defines macros leaves no empty paragraph.
      return alone ? render(call).then((output) => output && `<p>${output}</p>`) : render(call);
    });
  }
}

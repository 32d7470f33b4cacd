import type { Properties } from '../source/model.ts';
import type { Values } from '../values.ts';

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

  /** Puts each seal's source in its place, for titles and attributes. */
  toText(text: string): string {
    return text.replace(SEAL, (_, number: string) => this.callOf(number)?.source ?? '');
  }
}

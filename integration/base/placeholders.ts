// Every character that stands in for something else while a deck renders. They are Unicode noncharacters, which
// `withoutReserved` takes out of the input first, and each has one meaning.

/** A line break inside display math, a comment or a script, so that the block parser sees one line. */
export const FOLDED_BREAK = '\uFDD2';

/** A token that is not plain text, while a paragraph is searched as one string. */
export const NON_TEXT = '\uFDD5';

/** The characters around a placeholder's number. */
const BRACKETS = {
  /** A formula, a fence or a widget's tag, until its slide's layout is done. */
  widgetCall: ['\uFDD0', '\uFDD1'],
  /** A finished slide or a group of tags, until the page's layout is done. */
  pagePart: ['\uFDD3', '\uFDD4'],
} as const;

const RESERVED = /[\uFDD0-\uFDD5]/g;

export function withoutReserved(text: string): string {
  return text.replace(RESERVED, '\uFFFD');
}

export function hasPlaceholder(text: string): boolean {
  return text.search(RESERVED) >= 0;
}

export function unfold(text: string): string {
  return text.includes(FOLDED_BREAK) ? text.replaceAll(FOLDED_BREAK, '\n') : text;
}

/** Keeps values aside, and hands out a short text for each that no layout or rewriting of URLs will change. */
export class Placeholders<Value> {
  /** The source of a regular expression that matches one placeholder. It has no group. */
  readonly pattern: string;
  readonly #brackets: readonly [string, string];
  readonly #every: RegExp;
  readonly #values: Value[] = [];

  constructor(kind: keyof typeof BRACKETS) {
    this.#brackets = BRACKETS[kind];
    this.pattern = this.#brackets.join(String.raw`\d+`);
    this.#every = new RegExp(this.pattern, 'g');
  }

  add(value: Value): string {
    const [opening, closing] = this.#brackets;
    return opening + String(this.#values.push(value) - 1) + closing;
  }

  get(placeholder: string): Value | undefined {
    return this.#values[Number(placeholder.slice(1, -1))];
  }

  foundIn(text: string): Set<string> {
    return new Set(text.match(this.#every));
  }

  replace(text: string, write: (value: Value | undefined) => string): string {
    if (!text.includes(this.#brackets[0])) return text;
    return text.replace(this.#every, (placeholder) => write(this.get(placeholder)));
  }
}

// The tokens that some LaTeX becomes. Its environments need not be balanced: scopes.ts pairs them across the slide.
import type { Token } from 'markdown-it';
import { linesBelow, type LinePlace } from '../../../../base/diagnostics.ts';
import type { DeckEnv } from '../../../source/model.ts';
import { makeToken, setPlace } from '../../../source/tokens.ts';
import { preambleOf, type Preamble } from './preamble.ts';
import type { Reader } from './reader.ts';
import type { Style } from './vocabulary.ts';

const BLOCK_TAG = /^(?:div|[ou]l|li|table|figure|figcaption|blockquote|h3|hr)$/;
/** `2-`, `2`, `2-3`, `-3` or `+-`. */
const OVERLAY = /^(?:beamer:)?([\d+]*)(-?)(\d*)/;

/** Reads an argument as LaTeX, in an element if one is given. */
export type Read = (latex: string, element?: string) => Token | undefined;

export const asCss = (style: Style): string =>
  Object.entries(style)
    .map(([name, value]) => `${name}:${value};`)
    .join('');

/** Makes a fragment of an element that beamer shows on some steps only. */
export function setOverlay(token: Token, overlay: string | undefined): void {
  const [, from, dash, to] = OVERLAY.exec(overlay?.trim() ?? '') ?? [];
  const last = Number(dash ? to : from);
  const startsLater = from === '+' || Number(from) > 1;
  if (!startsLater && !last) return;
  const effect = startsLater ? (last === Number(from) ? ' current-visible' : '') : ' fade-out';
  token.attrJoin('class', `fragment${effect}`);
  if (from !== '+') token.attrSet('data-fragment-index', String(startsLater ? from : last + 1));
}

export class Output {
  readonly tokens: Token[] = [];
  readonly env: DeckEnv;
  readonly preamble: Preamble;
  /** How many arguments are being read, one inside another. */
  depth = 0;
  expansions = 0;
  expandedLength = 0;
  /** The overlay that each open environment gives to its items. */
  readonly itemOverlays: (string | undefined)[] = [];
  readonly #start: LinePlace;

  constructor(env: DeckEnv, start: LinePlace) {
    this.env = env;
    this.preamble = preambleOf(env.report);
    this.#start = start;
  }

  placeOf({ line }: Pick<Reader, 'line'>): LinePlace {
    return linesBelow(this.#start, line);
  }

  warn(reader: Pick<Reader, 'line'>, message: string, hint: string): void {
    this.env.report.warn(this.placeOf(reader), message, hint);
  }

  add(type: string, tag: string, fields: Partial<Token> = {}, reader = { line: 0 }): Token {
    const token = makeToken(type, tag, 0, fields);
    setPlace(token, this.placeOf(reader));
    this.tokens.push(token);
    return token;
  }

  text(content: string): void {
    const last = this.tokens.at(-1);
    if (last?.type === 'text') last.content += content;
    else this.add('text', '', { content });
  }

  /** `element` is `tag` or `tag.class`. An environment is closed by its `name`. */
  open(element: string, reader: Pick<Reader, 'line'>, name = ''): Token {
    const [tag = '', classes] = element.split('.');
    const token = this.add(
      'latex_open',
      tag,
      { nesting: 1, info: name, meta: { isBlock: BLOCK_TAG.test(tag) } },
      reader,
    );
    // The class `latex` brings the widget that styles these.
    if (classes) token.attrSet('class', classes.includes('latex') ? `latex ${classes}` : classes);
    return token;
  }

  close(reader: Pick<Reader, 'line'>, name = ''): void {
    this.add('latex_close', '', { nesting: -1, info: name, meta: { isBlock: name !== '' } }, reader);
  }

  empty(element: string, reader: Reader, style: Style = {}): void {
    const token = this.open(element, reader);
    if (Object.keys(style).length) token.attrSet('style', asCss(style));
    this.close(reader);
  }

  /** A declaration, or with no style a pause. */
  mark(style?: Style): void {
    this.add('latex_mark', '', { meta: { style } });
  }
}

// Follows LaTeX through a slide. It pairs the environments, and gives each element the declarations (`\small`) and
// the `\pause` that are in force where it starts, since both reach past the end of their paragraph.
import type { Token } from 'markdown-it';
import type { DeckEnv } from '../../../source/model.ts';
import { makeToken, placeOf } from '../../../source/tokens.ts';
import { asCss } from './output.ts';
import type { Style } from './vocabulary.ts';

interface Look {
  style: Style;
  /** How many pauses have come before. */
  pauses: number;
}

interface Scope {
  open: Token;
  /** The style to go back to when it closes. */
  before: Style;
  /** What it passes on to its children. */
  shown: Look;
}

/** `\item` and `\column` end at the next of their kind, or with their environment. */
const SELF_CLOSING = new Set(['item', 'bare column']);
/** To LaTeX these are no groups, so a declaration inside them goes on after them. */
const NO_GROUP = /^(?:p|li|d[td])$/;
const isBlank = ({ type, content }: Token): boolean => type === 'softbreak' || (type === 'text' && !content.trim());
const isMark = ({ type }: Token): boolean => type === 'latex_mark';
const isWholeHtml = (html: string): boolean => /^\s*<(?:img\b[^<>]*>|(\w+)\b[^]*<\/\1>)\s*$/.test(html);

export class Scopes {
  readonly #env: DeckEnv;
  readonly #stack: Scope[] = [];
  #look: Look = { style: {}, pauses: 0 };

  constructor(env: DeckEnv) {
    this.#env = env;
  }

  /** The tokens of a slide's part, or of a footnote. */
  follow(tokens: Token[]): Token[] {
    const followed: Token[] = [];
    tokens.forEach((token, index) => {
      const inline = token.type === 'list_item_open' ? tokens[index + 2] : token.tag === 'p' && tokens[index + 1];
      if (token.nesting > 0 && inline && inline.children) this.#takeLeadingMarks(inline.children);
      if (token.type === 'paragraph_open' && inline && inline.children?.every(isBlank)) token.hidden = true;
      if (token.type === 'paragraph_close') token.hidden = Boolean(tokens[index - 2]?.hidden);
      if (token.type === 'inline') {
        const children: Token[] = [];
        for (const child of token.children ?? []) this.#visit(child, children);
        followed.push(Object.assign(token, { children }));
      } else if (token.hidden) followed.push(token);
      else this.#visit(token, followed);
    });
    while (this.#stack.length) this.#closeInnermost(followed, true);
    return followed;
  }

  /** `\tiny Source` makes its whole paragraph small, with its line height and its bullet. */
  #takeLeadingMarks(children: Token[]): void {
    const first = children.findIndex((child) => !isMark(child) && !isBlank(child));
    for (const child of children.splice(0, first < 0 ? children.length : first))
      if (isMark(child)) this.#visit(child, []);
  }

  /** Gives a token what its parent does not show yet. Says whether there was any. */
  #paint(token: Token): boolean {
    const parent = this.#stack.at(-1)?.shown ?? { style: {}, pauses: 0 };
    const { style, pauses } = this.#look;
    const changes = Object.entries(style).filter(([name, value]) => parent.style[name] !== value);
    const isStyled = changes.length > 0 && !/^h\d$/.test(token.tag);
    if (isStyled) token.attrSet('style', asCss(Object.fromEntries(changes)) + (token.attrGet('style') ?? ''));
    if (isStyled) token.attrJoin('class', 'latex');
    const isStep = pauses !== parent.pauses && !/\bfragment\b/.test(String(token.attrGet('class')));
    if (isStep) token.attrJoin('class', 'fragment');
    if (isStep) token.attrSet('data-pause', String(pauses));
    return isStyled || isStep;
  }

  #visit(token: Token, out: Token[]): void {
    const { style, pauses } = this.#look;
    if (isMark(token)) {
      const declared = token.meta?.style as Style | undefined;
      this.#look = { style: { ...style, ...declared }, pauses: pauses + Number(!declared) };
    } else if (token.type === 'latex_close') this.#closeEnvironment(token, out);
    else if (token.nesting > 0) {
      if (SELF_CLOSING.has(token.info) && this.#stack.at(-1)?.open.info === token.info) this.#closeInnermost(out);
      this.#paint(token);
      this.#stack.push({ open: token, before: style, shown: this.#look });
      out.push(token);
    } else if (token.nesting < 0) {
      while (this.#stack.at(-1)?.open.type === 'latex_open') this.#closeInnermost(out, true);
      this.#leave();
      out.push(token);
    } else this.#visitLeaf(token, out);
  }

  #visitLeaf(token: Token, out: Token[]): void {
    const isBlock = token.block || Boolean(token.meta?.display);
    const wrapper = makeToken('latex_wrapper', token.block ? 'div' : 'span', 1);
    const isPart = token.type.startsWith('html_') && !isWholeHtml(token.content);
    if (isBlank(token) || isPart || token.tag === 'col' || !this.#paint(wrapper)) out.push(token);
    else {
      if (isBlock || (token.type === 'image' && this.#look.style['text-align']))
        wrapper.attrJoin('style', 'display:block;');
      out.push(wrapper, token, makeToken('latex_wrapper', wrapper.tag, -1));
    }
  }

  #leave(): Token | undefined {
    const scope = this.#stack.pop();
    if (scope && !NO_GROUP.test(scope.open.tag)) this.#look = { ...this.#look, style: scope.before };
    return scope?.open;
  }

  #closeInnermost(out: Token[], isForced = false): void {
    const open = this.#leave();
    if (!open) return;
    out.push(makeToken('latex_close', open.tag, -1));
    if (!isForced || !open.info || SELF_CLOSING.has(open.info)) return;
    this.#warn(open, `This \\begin{${open.info}} is never closed.`, `Add \\end{${open.info}} on the same slide.`);
  }

  #closeEnvironment(close: Token, out: Token[]): void {
    const index = this.#stack.findLastIndex(({ open }) => open.type !== 'latex_open' || open.info === close.info);
    if (this.#stack[index]?.open.type === 'latex_open') {
      while (this.#stack.length > index) this.#closeInnermost(out, this.#stack.length > index + 1);
    } else if (close.info) {
      this.#warn(
        close,
        `This \\end{${close.info}} closes nothing.`,
        `Remove it, or add its \\begin on the same slide.`,
      );
    }
  }

  #warn(token: Token, message: string, hint: string): void {
    this.#env.report.warn(placeOf(token) ?? { file: this.#env.file }, message, hint);
  }
}

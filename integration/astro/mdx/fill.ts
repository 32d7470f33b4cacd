import { defaultTreeAdapter, type DefaultTreeAdapterTypes } from 'parse5';
import type { Place } from '../../base/diagnostics.ts';
import * as tree from '../../base/html/tree.ts';
import { replaceInTurn } from '../../base/text.ts';
import type { Values } from '../../base/values.ts';
import { PIECE } from '../../deck/mdx/index.ts';
import type { Runtime } from './render.ts';
import type { Span } from '../../deck/mdx/scan.ts';

type Node = DefaultTreeAdapterTypes.ChildNode;

export interface JsxNode {
  type: unknown;
  props: Values;
}

/** A piece, and what the module made of it. */
export interface Piece {
  span: Span;
  value: unknown;
}

const MARKER = /<!--mdx:(\d+)-->/g;

const isBlank = (node: Node): boolean => defaultTreeAdapter.isTextNode(node) && !node.value.trim();
const isPlaceholder = (node: Node): boolean =>
  defaultTreeAdapter.isElementNode(node) && tree.getAttribute(node, PIECE) !== undefined;

/** Puts the values of a deck's pieces into the HTML of its slides. */
export class Filler {
  readonly #pieces: Piece[];
  readonly #runtime: Runtime;
  readonly #nodes: Piece[] = [];

  constructor(pieces: Piece[], runtime: Runtime) {
    this.#pieces = pieces;
    this.#runtime = runtime;
  }

  /** `render` is given each outermost piece, with its children. */
  async fill(slide: string, place: Place, render: (piece: Piece) => Promise<string>): Promise<string> {
    if (!slide.includes(PIECE)) return slide;
    const parsed = tree.parseHtml(slide, place);
    this.#mark(parsed);
    return replaceInTurn(tree.writeHtml(parsed), MARKER, ([, index]) => {
      const node = this.#nodes[Number(index)];
      return node && render(node);
    });
  }

  /** Swaps the placeholders below `parent` for markers. */
  #mark(parent: tree.Parent): void {
    parent.childNodes = parent.childNodes.flatMap((node): Node[] => {
      if (!defaultTreeAdapter.isElementNode(node)) return [node];
      const piece = this.#pieces[Number(tree.getAttribute(node, PIECE))];
      // As in MDX, a paragraph that holds only JSX is no paragraph.
      const isWrapper =
        !piece &&
        node.tagName === 'p' &&
        node.childNodes.some(isPlaceholder) &&
        node.childNodes.every((child) => isPlaceholder(child) || isBlank(child));
      this.#mark(node);
      if (isWrapper) return node.attrs.length ? [Object.assign(node, { tagName: 'div' })] : node.childNodes;
      if (!piece) return [node];
      const value = piece.span.kind === 'tag' ? this.#element(piece.value as JsxNode, node) : piece.value;
      return [defaultTreeAdapter.createCommentNode(`mdx:${this.#nodes.push({ ...piece, value }) - 1}`)];
    });
  }

  #element({ type, props }: JsxNode, placeholder: tree.Element): unknown {
    const parts = tree.writeHtml(placeholder).split(MARKER);
    const isOnlyJsx = parts.every((part, index) => index % 2 || /^(\s*\n\s*)?$/.test(part));
    const children = parts.flatMap((part, index) => {
      if (index % 2) return [this.#nodes[Number(part)]?.value];
      return isOnlyJsx || !part ? [] : [this.#runtime.raw(part)];
    });
    const all = { ...props, ...(children.length > 0 && { children: children.length === 1 ? children[0] : children }) };
    if (typeof type !== 'string') return this.#runtime.element(type, all);
    // The placeholder has the attributes that the deck's pipeline has resolved, such as an image's path.
    const resolved = placeholder.attrs.filter(({ name }) => name !== PIECE).map(({ name, value }) => [name, value]);
    const { className, ...others } = all as Values;
    return this.#runtime.element(type, {
      ...(className !== undefined && { class: className }),
      ...others,
      ...Object.fromEntries(resolved),
    });
  }
}

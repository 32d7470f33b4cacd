// For the `transform` hooks of the built-in widgets.
import * as tree from '../../integration/base/html/tree.ts';
import type { Element, Parent } from '../../integration/base/html/tree.ts';

/** The core has read this HTML before and reported its faults, so no place is needed. */
export function parse(html: string): Parent {
  return tree.parseHtml(html, { file: '' });
}

export function withClass(parent: Parent, name: string): Element[] {
  return tree.descendantsOf(parent).filter((element) => tree.hasClass(element, name));
}

export function withAttribute(parent: Parent, name: string): Element[] {
  return tree.descendantsOf(parent).filter((element) => tree.getAttribute(element, name) !== undefined);
}

export function setAttributes(element: Element, attributes: Record<string, string>): void {
  for (const [name, value] of Object.entries(attributes)) tree.setAttribute(element, name, value);
}

/** Puts HTML among an element's children, by default last. */
export function insertHtml(parent: Element, html: string, index = parent.childNodes.length): void {
  const added = parse(html).childNodes;
  for (const node of added) node.parentNode = parent;
  parent.childNodes = parent.childNodes.toSpliced(index, 0, ...added);
}

/** Replaces an element's content by what `change` makes of it. */
export function changeContent(element: Element, change: (html: string) => string): void {
  const html = change(tree.writeHtml(element));
  element.childNodes = [];
  insertHtml(element, html);
}

/** The position of the part that has the class `active`, or else of the first. */
export function activeIndex(parts: Element[]): number {
  return Math.max(
    0,
    parts.findIndex((part) => tree.hasClass(part, 'active')),
  );
}

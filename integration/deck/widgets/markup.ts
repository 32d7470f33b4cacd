// For `transform` hooks, beside what base/html/tree.ts has.
import * as tree from '../../base/html/tree.ts';

/** Reads HTML into a parse5 fragment. The faults of a slide's HTML are reported before any hook runs, so it takes no place. */
export function parseHtml(html: string): tree.Parent {
  return tree.parseHtml(html, { file: '' });
}

export function setAttributes(element: tree.Element, attributes: Record<string, string>): void {
  for (const [name, value] of Object.entries(attributes)) tree.setAttribute(element, name, value);
}

/** Puts HTML among an element's `childNodes`, by default last. */
export function insertHtml(parent: tree.Element, html: string, index = parent.childNodes.length): void {
  const added = parseHtml(html).childNodes;
  for (const node of added) node.parentNode = parent;
  parent.childNodes = parent.childNodes.toSpliced(index, 0, ...added);
}

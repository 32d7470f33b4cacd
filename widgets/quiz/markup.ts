import { descendantsOf, hasClass, insertHtml, parseHtml, writeHtml, type HtmlElement } from 'astro-lectern/widget';

type HtmlNode = HtmlElement['childNodes'][number];

export function withClass(parent: HtmlElement, name: string): HtmlElement[] {
  return descendantsOf(parent).filter((element) => hasClass(element, name));
}

export function isInListItem({ parentNode }: HtmlElement): boolean {
  return parentNode !== null && 'tagName' in parentNode && (parentNode.tagName === 'li' || isInListItem(parentNode));
}

/** Replaces an element's content by what `change` makes of it. */
export function changeContent(element: HtmlElement, change: (html: string) => string): void {
  const html = change(writeHtml(element));
  element.childNodes = [];
  insertHtml(element, html);
}

function textIn(node: HtmlNode): string {
  if (node.nodeName === 'br') return ' ';
  if ('childNodes' in node) return node.childNodes.map(textIn).join('');
  return 'value' in node ? node.value : '';
}

/** The words of some HTML, on one line. */
export function textOf(html: string): string {
  return parseHtml(html).childNodes.map(textIn).join('').replace(/\s+/g, ' ').trim();
}

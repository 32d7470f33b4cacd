import { defaultTreeAdapter, html as spec, parseFragment, serialize, type DefaultTreeAdapterTypes } from 'parse5';
import { fail, type Place } from '../diagnostics.ts';
import { LIMITS } from '../limits.ts';
import { memoize } from '../values.ts';

export type Element = DefaultTreeAdapterTypes.Element;
export type Parent = DefaultTreeAdapterTypes.ParentNode;

const SWALLOWER =
  /<script\b[^]*?(?:<\/script|$)|<(iframe|video|audio|canvas|object|plaintext|title|template|noscript|select|xmp|noembed|noframes)\b([^>]{0,2000})>/gi;
const CONTEXT = defaultTreeAdapter.createElement('div', spec.NS.HTML, []);

/** Whether a tag has its end tag: the next tag of its name is one, or there are enough for all, as when they nest. */
function closedTest(html: string): (name: string, start: number) => boolean {
  const surplus = new Map<string, number>();
  const count = (pattern: string): number => html.match(new RegExp(`${pattern}\\b`, 'gi'))?.length ?? 0;
  return (name, start) => {
    if (memoize(surplus, name.toLowerCase(), () => count(`<${name}`) - count(`</${name}`)) <= 0) return true;
    const next = new RegExp(`<(/?)${name}\\b`, 'gi');
    next.lastIndex = start + 1;
    return Boolean(next.exec(html)?.[1]);
  };
}

/** These elements hide everything up to their end tag, so a missing end tag would lose the rest of the slide. */
function closeSwallowers(html: string): string {
  const isClosed = closedTest(html);
  return html.replace(SWALLOWER, (tag, name: string | undefined, rest: string, start: number) => {
    if (!name || (name.toLowerCase() !== 'plaintext' && isClosed(name, start))) return tag;
    const embeds = /^(iframe|video|audio|canvas|object)$/i.test(name);
    return embeds ? `<${name}${rest.replace(/(?<=["'\s])\/$/, '')}></${name}>` : `&lt;${tag.slice(1)}`;
  });
}

export function parseHtml(html: string, place: Place): Parent {
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPop: (): void => void depth--,
    onItemPush: (): void => {
      if (++depth <= LIMITS.htmlNesting) return;
      fail(place, `HTML nests deeper than the limit of ${LIMITS.htmlNesting} here.`, 'Close the tags that you open.');
    },
  };
  return parseFragment(CONTEXT, closeSwallowers(html), { treeAdapter });
}

export function writeHtml(parent: Parent): string {
  return serialize(parent);
}

/** HTML as a browser would read it on its own: every tag closed, and none that closes something outside. */
export function balance(html: string, place: Place): string {
  return writeHtml(parseHtml(html, place));
}

export function childrenOf(parent: Parent): Element[] {
  return parent.childNodes.filter(defaultTreeAdapter.isElementNode);
}

/** The elements below `parent`, in document order. */
export function descendantsOf(parent: Parent, found: Element[] = []): Element[] {
  for (const child of childrenOf(parent)) {
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

export function closest(element: Element, test: (element: Element) => boolean): Element | undefined {
  for (let node: Parent | null = element; node && 'tagName' in node; node = node.parentNode)
    if (test(node)) return node;
  return undefined;
}

export function getAttribute(element: Element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name === name)?.value;
}

export function setAttribute(element: Element, name: string, value: string): void {
  const attribute = element.attrs.find((candidate) => candidate.name === name);
  if (attribute) attribute.value = value;
  else element.attrs.push({ name, value });
}

export function hasClass(element: Element, name: string): boolean {
  return getAttribute(element, 'class')?.split(/\s+/).includes(name) ?? false;
}

export function addClass(element: Element, name: string): void {
  if (!hasClass(element, name))
    setAttribute(element, 'class', `${getAttribute(element, 'class') ?? ''} ${name}`.trim());
}

export function remove(element: Element): void {
  defaultTreeAdapter.detachNode(element);
}

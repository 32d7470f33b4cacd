import { defaultTreeAdapter, parse, type DefaultTreeAdapterTypes } from 'parse5';
import { getAttribute, type Element } from '../../base/html/tree.ts';
import { scriptJson } from '../../base/text.ts';
import type { Policy } from './policy.ts';

/** The `type` of a script that a policy governs. Others, such as `application/json`, only hold data. */
const RUNS = /^\s*(|module|importmap|speculationrules|(text|application)\/(x-)?(java|ecma)script)\s*$/i;
/** The folder of Lectern's hashed files, from which a module loads its other parts. */
const ASSETS_FOLDER = /^.*\/lectern\/(?=[^/]+$)/;

/** The elements of a page in order, those in a `<template>` too. */
export function elementsOf(html: string): Element[] {
  const elements: Element[] = [];
  const pending: DefaultTreeAdapterTypes.ChildNode[] = parse(html, { sourceCodeLocationInfo: true }).childNodes;
  for (let node; (node = pending.pop());) {
    if (!defaultTreeAdapter.isElementNode(node)) continue;
    elements.push(node);
    const { childNodes } = 'content' in node ? node.content : node;
    for (const child of childNodes.toReversed()) pending.push(child);
  }
  return elements;
}

const textOf = ({ childNodes }: Element): string =>
  childNodes.map((node) => (defaultTreeAdapter.isTextNode(node) ? node.value : '')).join('');

const isCode = (element: Element): boolean =>
  element.tagName === 'script' && RUNS.test(getAttribute(element, 'type') ?? '');

/** A URL as a source of a policy, which has no query and can hold no `;` or `,`. */
function sourceOf(url: string): string {
  if (/^data:/i.test(url)) return 'data:';
  if (!/^(https?:)?\/\//i.test(url) || !URL.canParse(url, 'https://a')) return "'self'";
  const { protocol, host, pathname } = new URL(url, 'https://a');
  const path = (ASSETS_FOLDER.exec(pathname)?.[0] ?? pathname).replace(/[;,]/g, encodeURIComponent);
  return `${url.startsWith('//') ? '' : `${protocol}//`}${host}${path}`;
}

function allowAttributes(policy: Policy, { attrs }: Element): void {
  for (const { name, value } of attrs) {
    if (name === 'style') policy.allowCode('style-src-attr', value);
    else if (name.startsWith('on')) policy.allowCode('script-src-attr', value);
    // A frame that is written into the page is under the page's policy.
    else if (name === 'srcdoc') allowContents(policy, value);
    else if (name === 'href' && /^javascript:/i.test(value)) {
      policy.allowCode('script-src-attr', value);
      policy.allowCode('script-src-elem', value);
    } else if (value.startsWith('data:image/')) policy.allow('img-src', 'data:');
  }
}

function allowElement(policy: Policy, element: Element): void {
  const [src, href] = [getAttribute(element, 'src'), getAttribute(element, 'href')];
  if (element.tagName === 'style') {
    policy.allowCode('style-src-elem', textOf(element));
    for (const [, kind] of textOf(element).matchAll(/\bdata:(font|image)\//g))
      policy.allow(kind === 'font' ? 'font-src' : 'img-src', 'data:');
  } else if (href && getAttribute(element, 'rel') === 'stylesheet') policy.allow('style-src-elem', sourceOf(href));
  else if (isCode(element) && src) policy.allow('script-src-elem', sourceOf(src));
  else if (isCode(element)) policy.allowCode('script-src-elem', textOf(element));
  else if (element.tagName === 'script' && getAttribute(element, 'data-island') !== undefined) {
    // The note is `["selector","url"]`. The loader turns a long `data:` URL into a blob.
    const source = sourceOf(/"([^"]*)"\]$/.exec(textOf(element))?.[1] ?? '');
    policy.allow('script-src-elem', source);
    if (source !== 'data:') return;
    policy.allow('script-src-elem', 'blob:');
    policy.allow('connect-src', 'data:');
  }
}

/** Allows the scripts and styles that some HTML holds or names, and no others. */
export function allowContents(policy: Policy, html: string): void {
  for (const element of elementsOf(html)) {
    allowAttributes(policy, element);
    allowElement(policy, element);
  }
}

/**
 * Under 'strict-dynamic' a script's URL counts for nothing. A file runs if its tag has its hash, and a module may
 * import others only if a trusted script has started it.
 */
export function forStrictDynamic(
  policy: Policy,
  html: string,
  read: (url: string) => Uint8Array | string | undefined,
): string {
  let [result, from] = ['', 0];
  for (const script of elementsOf(html).filter(isCode)) {
    const { startOffset = 0, endOffset = 0 } = script.sourceCodeLocation ?? {};
    const src = getAttribute(script, 'src');
    const content = src && read(src);
    let tag = html.slice(startOffset, endOffset);
    if (getAttribute(script, 'type') === 'module') {
      const properties = scriptJson({ type: 'module', async: false, ...(src ? { src } : { text: textOf(script) }) });
      const rerun = getAttribute(script, 'data-astro-rerun') === undefined ? '' : ' data-astro-rerun';
      tag = `<script type="module"${rerun}>document.head.append(Object.assign(document.createElement('script'),${properties}))</script>`;
      if (!src) policy.allowCode('script-src-elem', textOf(script));
    } else if (content) {
      policy.allowCode('script-src-elem', content);
      tag = tag.replace(
        /^<script/i,
        `$& integrity="${policy.digest(content)}"${src.startsWith('http') ? ' crossorigin' : ''}`,
      );
    }
    result += html.slice(from, startOffset) + tag;
    from = endOffset;
  }
  return result + html.slice(from);
}

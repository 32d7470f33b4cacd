import { readTagAttributes, TAG_REST, writeTag, type Attributes } from '../../base/html/tags.ts';
import { replaceInTurn } from '../../base/text.ts';

/**
 * How a URL is used. A `picture` is shown as an image and an `embed` is otherwise part of the page; a `link` is only
 * followed. A `guess` is a string in a script that may not be a path at all.
 */
export type Use = 'picture' | 'embed' | 'link' | 'guess';
export type Resolve = (url: string, use: Use) => Promise<string>;

/** A comment, `@import "a.css"`, `url(a.png)`, a string or an indent. */
const CSS_PIECE =
  /\/\*[^]*?(?:\*\/|$)|(@import\s*)(?:"([^"\n]*)"|'([^'\n]*)')|\burl\(\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^()"'\n]*))\s*\)|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|\n\s+/gi;
/** A comment, a script, style or textarea with its text, or a tag that has attributes. */
export const HTML_PIECE = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<(script|style|textarea)\b(${TAG_REST})>([^]*?)(?:</\1\s*>|$)|<([a-z][\w-]*)(\s${TAG_REST})>`,
  'gi',
);
const HAS_URL = /\b(?:src|srcset|href|poster|data|background|image|video|iframe)\s*=|url\(/i;
/** `"data/tides.csv"` in a script. */
const DATA_FILE = /(["'])([\p{L}\p{N}_./ -]{1,300}\.(?:csv|tsv|(?:geo|topo)?json|png|jpe?g|gif|svg))\1/gu;
/** `w_100,h_100/a.png 2x`. A comma ends a URL only before a space. It captures the URL and what follows. */
export const SRCSET_ENTRY = /([^\s,](?:\S*[^\s,])?)((?:\s[^,]*)?)/g;
const PICTURES = /^(?:poster|background|data-background-image)$/;
const EMBEDS = /^(?:src|data-src|data-background-(?:video|iframe)|xlink:href)$/;

/** Resolves each `url()` and `@import`, and drops comments and indents. A licence comment, `/*!`, stays. */
export function rewriteCss(css: string, resolve: Resolve): Promise<string> {
  return replaceInTurn(css, CSS_PIECE, ([piece, atImport = '', ...spellings]) => {
    if (piece.startsWith('\n')) return '\n';
    if (piece.startsWith('/*')) return piece.startsWith('/*!') ? undefined : '';
    const url = spellings.find((spelling) => spelling !== undefined)?.trim();
    if (!url) return undefined;
    return resolve(url, atImport ? 'embed' : 'picture').then((found) =>
      found === url ? piece : `${atImport}url("${found}")`,
    );
  });
}

export function useOf(tag: string, name: string, attributes: Attributes): Use | undefined {
  if (PICTURES.test(name) || (tag === 'img' && /^(data-)?src$/.test(name))) return 'picture';
  if (EMBEDS.test(name) || (name === 'data' && tag === 'object')) return 'embed';
  if (name !== 'href' || tag === 'base') return undefined;
  const isLoaded =
    tag === 'link' ? /stylesheet|icon|preload/i.test(attributes.get('rel') ?? '') : !/^(a|area)$/.test(tag);
  return isLoaded ? 'embed' : 'link';
}

/** The tag whose `attributes` were read from `rest`. With no change, it stays as it was written. */
export function withChanges(name: string, rest: string, attributes: Attributes, changes: Attributes): string {
  if (changes.size === 0) return `<${name}${rest}>`;
  const written = writeTag(name, new Map([...attributes, ...changes]));
  return /["'\s]\/$/.test(rest) ? `${written.slice(0, -1)} />` : written;
}

async function rewriteTag(name: string, rest: string, resolve: Resolve, isLazy: boolean): Promise<string> {
  const tag = name.toLowerCase();
  const attributes = readTagAttributes(rest);
  const changes: Attributes = new Map();
  for (const [key, value] of attributes) {
    const use = useOf(tag, key, attributes);
    // `a.webm,a.mp4` offers one video in two formats.
    const urls = key === 'data-background-video' ? value.split(/(?<=\.(?:mp4|webm|ogv|mov)),\s*/i) : [value];
    let resolved = use && value ? (await Promise.all(urls.map((url) => resolve(url, use)))).join() : value;
    if (key === 'style') resolved = await rewriteCss(value, resolve);
    if (key === 'srcset')
      resolved = await replaceInTurn(
        value,
        SRCSET_ENTRY,
        async ([, url = '', size]) => (await resolve(url, 'picture')) + size,
      );
    if (resolved !== value) changes.set(key, resolved);
  }
  if (isLazy && /^(img|iframe)$/.test(tag) && !attributes.has('loading')) changes.set('loading', 'lazy');
  return withChanges(name, rest, attributes, changes);
}

async function rewriteRawText(name: string, rest: string, body: string, resolve: Resolve): Promise<string> {
  const opening = await rewriteTag(name, rest, resolve, false);
  let inside = body;
  if (/style/i.test(name)) inside = await rewriteCss(body, resolve);
  if (/script/i.test(name) && !/json/i.test(rest)) {
    inside = await replaceInTurn(
      body,
      DATA_FILE,
      async ([, quote, path = '']) => quote + (await resolve(path, 'guess')) + quote,
    );
  }
  return `${opening}${inside}</${name}>`;
}

/** Resolves every URL in some HTML. With `isLazy`, its images and frames load only when they are about to be seen. */
export function rewriteHtml(html: string, resolve: Resolve, isLazy = false): Promise<string> {
  return replaceInTurn(html, HTML_PIECE, ([, rawName, rawRest = '', body = '', name, rest = '']) => {
    if (rawName) return rewriteRawText(rawName, rawRest, body, resolve);
    return name && HAS_URL.test(rest) ? rewriteTag(name, rest, resolve, isLazy) : undefined;
  });
}

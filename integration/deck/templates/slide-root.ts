import type { Place } from '../../base/diagnostics.ts';
import { readTagAttributes, TAG_REST, writeTag } from '../../base/html/tags.ts';
import * as tree from '../../base/html/tree.ts';
import { dataAttributes } from './data-attributes.ts';
import type { SlideDraft } from './payload.ts';
import { settleNotes } from './notes.ts';

const ROOT = new RegExp(String.raw`^\s*<([a-z][\w-]*)(${TAG_REST})>`);

/** Makes a user's layout one well-formed element, with anything that it left outside moved in. */
export function normalizeSlide(html: string, slideTag: string, keepsNotes: boolean, place: Place): string {
  const parsed = tree.parseHtml(html, place);
  settleNotes(parsed, keepsNotes);
  const root = tree.childrenOf(parsed).find(({ tagName }) => !/^(script|style|link)$/.test(tagName));
  const rootTags = slideTag ? ['slide', 'section', slideTag] : ['slide', 'section', 'div', 'article', 'li'];
  const tag = slideTag || 'section';
  if (!root || !rootTags.includes(root.tagName)) return `<${tag}>${tree.writeHtml(parsed)}</${tag}>`;
  root.childNodes = parsed.childNodes.flatMap((node) => (node === root ? root.childNodes : node));
  root.tagName = slideTag || root.tagName;
  parsed.childNodes = [root];
  return tree.writeHtml(parsed);
}

/** Writes what every framework can rely on onto a slide's root element, and adds `extras` as its last children. */
export function writeSlideRoot(
  html: string,
  { payload, properties, generated }: SlideDraft,
  layout: string,
  extras: string,
): string {
  const [opening = '', tag = 'section', written = ''] = ROOT.exec(html) ?? [];
  const attributes = new Map([...dataAttributes(properties.values), ...readTagAttributes(written)]);
  const classes = new Set(`${attributes.get('class') ?? ''} ${payload.class}`.split(/\s+/).filter(Boolean));
  attributes
    .set('class', [...classes].join(' '))
    .set('id', payload.id)
    .set('data-slide-num', String(payload.num));
  if (layout !== 'slide') attributes.set('data-layout', layout);
  if (generated) attributes.set('data-generated', generated);
  for (const name of ['class', 'style'])
    if (/^(background:\s*;?)?$/.test(attributes.get(name) ?? '')) attributes.delete(name);
  return `${writeTag(tag, attributes)}${html.slice(opening.length, html.lastIndexOf('</'))}${extras}</${tag}>`;
}

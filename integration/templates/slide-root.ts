import type { Place } from '../diagnostics.ts';
import { readTagAttributes, TAG_REST, writeTag, type Attributes } from '../html/tags.ts';
import * as tree from '../html/tree.ts';
import { asText, isOn, type Values } from '../values.ts';
import { backgroundOf } from './background.ts';
import type { SlideDraft } from './payload.ts';

const ROOT = new RegExp(String.raw`^\s*<([a-z][\w-]*)(${TAG_REST})>`);
/** Properties that reveal.js reads as `data-` attributes, by the names that pandoc and Quarto give them. */
const DATA_KEYS = /^(?:data-[\w-]+|background-[\w-]+|transition(?:-speed)?|state|visibility|auto-animate[\w-]*)$/;

/** Makes a user's layout one well-formed element, with anything that it left outside moved in. */
export function normalizeSlide(html: string, slideTag: string, keepsNotes: boolean, place: Place): string {
  const parsed = tree.parseHtml(html, place);
  for (const element of tree.descendantsOf(parsed)) {
    const isNotes = tree.hasClass(element, 'notes') || (element.tagName === 'aside' && tree.hasClass(element, 'note'));
    if (isNotes && keepsNotes) tree.addClass(element, 'notes');
    else if (isNotes) tree.remove(element);
  }
  const root = tree.childrenOf(parsed).find(({ tagName }) => !/^(script|style|link)$/.test(tagName));
  const rootTags = slideTag ? ['slide', 'section', slideTag] : ['slide', 'section', 'div', 'article', 'li'];
  const tag = slideTag || 'section';
  if (!root || !rootTags.includes(root.tagName)) return `<${tag}>${tree.writeHtml(parsed)}</${tag}>`;
  root.childNodes = parsed.childNodes.flatMap((node) => (node === root ? root.childNodes : node));
  root.tagName = slideTag || root.tagName;
  parsed.childNodes = [root];
  return tree.writeHtml(parsed);
}

function dataAttributes(values: Values): Attributes {
  const attributes: Attributes = new Map();
  for (const [key, value] of Object.entries(values)) {
    if (DATA_KEYS.test(key) && !/background(-image|-color)?$/.test(key))
      attributes.set(key.replace(/^(data-)?/, 'data-'), asText(value));
  }
  const { color, image, tone } = backgroundOf(values);
  const derived = {
    [color.includes('gradient(') ? 'data-background-gradient' : 'data-background-color']: color,
    'data-background-image': image,
    'data-tone': tone,
    'data-state': asText(values.ds),
    'data-auto-animate': isOn(values['auto-animate']) ? 'true' : '',
  };
  for (const [key, value] of Object.entries(derived)) if (value) attributes.set(key, value);
  attributes.delete('data-generated');
  return attributes;
}

/** Writes what every framework can rely on onto a slide's root element, and adds `extras` as its last children. */
export function stampSlide(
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

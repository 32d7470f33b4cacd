import MarkdownIt from 'markdown-it';
import { escapeHtml, matchesOf } from '../text.ts';

const { unescapeAll } = new MarkdownIt().utils;

/** What follows a tag's name, as a browser reads it: a quote opens a value only after `=`. */
export const TAG_REST = String.raw`(?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^<>=])*`;
const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]*))?/g;
/** `class="a b"`, with either quotation mark or none. */
const CLASS_ATTRIBUTE = /\sclass\s*=\s*(?:"([^"]*)"|'([^']*)'|([\w-]+))/g;

export type Attributes = Map<string, string>;

export function decodeEntities(text: string): string {
  return text.includes('&') ? text.replace(/&#?\w{1,32};/g, unescapeAll) : text;
}

export function readTagAttributes(written: string): Attributes {
  const attributes: Attributes = new Map();
  for (const [, name = '', value = ''] of matchesOf(ATTRIBUTE, written)) {
    const text = /^["']/.test(value) ? value.slice(1, -1) : value;
    if (!attributes.has(name.toLowerCase())) attributes.set(name.toLowerCase(), decodeEntities(text));
  }
  return attributes;
}

export function writeTag(name: string, attributes: Iterable<[string, string]>): string {
  let tag = `<${name}`;
  for (const [key, value] of attributes) tag += ` ${key}="${escapeHtml(value)}"`;
  return `${tag}>`;
}

export function textOf(html: string): string {
  const text = html.replace(/<br\s*\/?>/gi, ' ').replace(/<!--[^]*?(?:-->|$)|<\/?[a-z][^<>]*>/gi, '');
  return decodeEntities(text).replace(/\s+/g, ' ').trim();
}

/** Every class name used in some HTML. */
export function classesIn(html: string): Set<string> {
  const classes = new Set<string>();
  for (const [, double, single, bare] of matchesOf(CLASS_ATTRIBUTE, html)) {
    for (const name of (double ?? single ?? bare ?? '').split(/\s+/)) classes.add(name);
  }
  return classes;
}

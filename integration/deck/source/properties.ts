import { asList, asText, isValues, merge, own, type Values } from '../../base/values.ts';
import { NON_TEXT } from '../../base/placeholders.ts';
import type { Properties } from './model.ts';
import { tryYaml } from '../../base/yaml/read.ts';

/** One property, whose value may hold spaces in quotes or brackets: `title:"a b"`, `bg:url(a b.png)`. */
const WORD = /(?:[^\s"'(]|"[^"]*"|'[^']*'|\((?:[^()]|\([^()]*\))*\)|["'(])+/g;
const NAME = /^[\p{L}\p{N}_-]+$/u;
/** `key:value` or `key=value`. */
const PAIR = /^([\p{L}_][\p{L}\p{N}_.-]*)[:=](.*)$/su;
const MAX_LENGTH = 4000;

export function noProperties(): Properties {
  return { classes: [], values: {} };
}

export function hasProperties({ id, classes, layout, name, values }: Properties): boolean {
  return Boolean(id || layout || name || classes.length || Object.keys(values).length);
}

export function mergeProperties(first: Properties, second: Properties): Properties {
  return {
    id: second.id ?? first.id,
    classes: [...first.classes, ...second.classes],
    layout: second.layout ?? first.layout,
    name: second.name ?? first.name,
    values: merge(first.values, second.values),
  };
}

export function propertiesFrom(mapping: Values): Properties {
  const { id, class: classes, tpl, layout, name, ...values } = merge(mapping);
  return {
    id: asText(id) || undefined,
    classes: asList(classes).flatMap((text) => text.split(/[\s,]+/).filter(Boolean)),
    layout: asText(tpl) || asText(layout) || undefined,
    name: asText(name) || undefined,
    values,
  };
}

export function unquote(text: string): string {
  return /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : text;
}

/** `.class`, `#id`, `&layout` or `=name`. */
function readSigil(word: string): Values | undefined {
  const key = own({ '.': 'class', '#': 'id', '&': 'tpl', '=': 'name' }, word.charAt(0));
  if (typeof key !== 'string' || !/^[\p{L}\p{N}_][^\s{}<>"]*$/u.test(word.slice(1))) return undefined;
  return { [key]: key === 'class' ? word.slice(1).split('.') : word.slice(1) };
}

function readPair(word: string): Values | undefined {
  const [, key, text = ''] = PAIR.exec(word) ?? [];
  if (key === undefined) return undefined;
  return { [key]: text === 'true' ? true : text === 'false' ? false : unquote(text) };
}

function combine(mappings: (Values | undefined)[]): Properties | undefined {
  if (!mappings.every(isValues)) return undefined;
  return mappings.map(propertiesFrom).reduce(mergeProperties, noProperties());
}

/** `bare` says what a word with no sigil is: on a block the first is its name. Without it, such a word is refused. */
function readShort(text: string, bare?: 'class' | 'name'): Properties | undefined {
  const words = text.match(WORD) ?? [];
  return combine(
    words.map((word, index) => {
      if (!bare || !NAME.test(word)) return readSigil(word) ?? readPair(word);
      return { [index === 0 ? bare : 'class']: word };
    }),
  );
}

function splitOnCommas(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [piece] of text.matchAll(/"[^"]*"|(?<=[\s:[,])'[^']*'|[^]/g)) {
    if (/^[[{(]$/.test(piece)) depth++;
    if (/^[\]})]$/.test(piece)) depth--;
    if (piece === ',' && depth === 0) items.push('');
    else items[items.length - 1] += piece;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/** `key: value`, where a value that YAML would drop or refuse (`#f00`, `a: b`) is plain text. */
export function readEntry(entry: string): Values | undefined {
  const [, key, text = ''] = /^("[^"]*"|'[^']*'|[^\s:]+)\s*:(?:\s+(.*))?$/s.exec(entry.trim()) ?? [];
  if (key === undefined) return undefined;
  const value = /^[[{"']|^(true|false)$/.test(text) ? tryYaml(text) : undefined;
  return { [unquote(key)]: value ?? (String(Number(text)) === text ? Number(text) : text) };
}

/** The properties after `---` or `***`, in the short, YAML or mixed form. `undefined` when the text is none of those. */
export function readProperties(text: string, bare: 'class' | 'name'): Properties | undefined {
  const written = text.trim();
  if (written.length > MAX_LENGTH) return undefined;
  if (!written.startsWith('{'))
    return readShort(
      written.replace(/"[^"]*"|(\w:) +(?![.&]|\w+:[^/])/g, (piece, key?: string) => key ?? piece),
      bare,
    );
  if (!written.endsWith('}')) return undefined;
  const items = splitOnCommas(written.slice(1, -1)).map((item) => {
    const entry = readEntry(item);
    return entry ? propertiesFrom(entry) : readShort(item, bare);
  });
  return items.every((item) => item !== undefined) ? items.reduce(mergeProperties, noProperties()) : undefined;
}

/** pandoc's `.class #id key=value`, without the braces. Set notation such as `a, b` is refused. */
export function readAttributes(text: string): Properties | undefined {
  const written = text.trim().replace(/(^|\s)-(?=\s|$)/, '$1.unnumbered');
  if (written.length > MAX_LENGTH || !/^[.#][\p{L}_]|^[\w-]+ ?=/u.test(written)) return undefined;
  // A quote that is escaped, as in fig-alt="The \"Beagle\"", does not end its value.
  const masked = written.replaceAll('\\"', NON_TEXT);
  const read = readShort(masked.replace(/"[^"]*"| ?= ?|,(?=\s)/g, (piece) => (piece === ',' ? '' : piece.trim())));
  for (const [key, value] of Object.entries(read?.values ?? {})) {
    if (read && typeof value === 'string') read.values[key] = value.replaceAll(NON_TEXT, '"');
  }
  return read;
}

import { CORE_SCHEMA, defineMappingTag, loadAll, mergeTag, YAMLException } from 'js-yaml';
import { fail, type Place, type Report } from '../diagnostics.ts';
import { LIMITS } from '../limits.ts';
import { isValues, own, type Values } from '../values.ts';
import { MendedYaml, readEntry } from './lines.ts';

/** The characters and values that aliases may add to a document. */
const MAX_EXPANSION = 1_000_000;

/** A repeated key adds to a mapping, and does not empty a value. */
const mappingTag = defineMappingTag<Values>('tag:yaml.org,2002:map', {
  create: () => ({}),
  addPair(mapping, written, value) {
    if (typeof written === 'object' && written !== null) return 'a key cannot be a list or a mapping';
    const key = String(written);
    const earlier = own(mapping, key);
    if (key === '__proto__') return '';
    mapping[key] = isValues(earlier) && isValues(value) ? { ...earlier, ...value } : (value ?? earlier ?? null);
    return '';
  },
  has: (mapping, key) => Object.hasOwn(mapping, String(key)),
  keys: (mapping) => Object.keys(mapping),
  get: (mapping, key) => own(mapping, String(key)),
  identify: () => false,
});

const OPTIONS = { schema: CORE_SCHEMA.withTags(mappingTag, mergeTag), maxDepth: LIMITS.nesting, json: true };

/** One YAML value, or `undefined` when the text is not valid YAML. */
export function tryYaml(text: string): unknown {
  try {
    return loadAll(text, { ...OPTIONS, maxAliases: 0 })[0];
  } catch {
    return undefined;
  }
}

/** Walks a document as its readers will, aliases expanded, and stops at the limits. */
function checkExpansion(document: unknown, writtenLength: number, place: Place): void {
  let budget = 2 * writtenLength + MAX_EXPANSION;
  const refuse = (cause: string): never => fail(place, `The aliases in this YAML ${cause}.`, 'Write the values out.');
  const walk = (value: unknown, depth: number): void => {
    budget -= typeof value === 'string' ? value.length + 1 : 1;
    if (budget < 0) refuse(`expand it past the limit of ${MAX_EXPANSION.toLocaleString('en')} characters`);
    if (depth > LIMITS.nesting) refuse(`refer to themselves, or nest deeper than the limit of ${LIMITS.nesting}`);
    if (typeof value !== 'object' || value === null) return;
    if (!Array.isArray(value)) budget -= Object.keys(value).join('').length;
    for (const inner of Object.values(value)) walk(inner, depth + 1);
  };
  walk(document, 0);
}

/** The index of the line at fault, its cause and its fix. The parser often notices a fault only on a later line. */
function explain({ reason, mark }: YAMLException, { lines, unclosed }: MendedYaml): [number, string, string] {
  if (/maxAliases/.test(reason)) {
    return [mark?.line ?? 0, `it has more aliases than the limit of ${LIMITS.yamlAliases}`, 'Write the values out.'];
  }
  if (/maxDepth/.test(reason))
    return [mark?.line ?? 0, `it nests deeper than the limit of ${LIMITS.nesting}`, 'Flatten it.'];
  const noticed = Math.min(mark?.line ?? 0, lines.length - 1);
  const [open = Infinity] = unclosed;
  if (open <= noticed) {
    return [open, 'a bracket or quote on this line is never closed', 'Close it, or put the whole value in quotes.'];
  }
  const stray = lines.findIndex((line) => /^[^\s#[\]{}%-]/.test(line) && readEntry(line).key === undefined);
  if (stray >= 0 && stray <= noticed) {
    return [stray, 'this line has no key', 'Write "key: value", or indent the line if it continues the one above.'];
  }
  const hint = /indent|mapping/.test(reason)
    ? 'Line up keys that belong together, and indent only below a key that has no value.'
    : 'Put the value in quotes.';
  return [noticed, reason, hint];
}

/** A mapping and the line of each top-level key. See `MendedYaml` for `settingName`. */
export function readMapping(
  text: string,
  { file, line: firstLine = 1 }: Place,
  report: Report,
  settingName?: (key: string) => string,
): { values: Values; lines: Map<string, number> } {
  const mended = new MendedYaml(text, settingName);
  const at = (index: number): Place => ({ file, line: firstLine + Math.max(0, index) });
  let documents: unknown[];
  try {
    documents = loadAll(mended.lines.join('\n'), { ...OPTIONS, maxAliases: LIMITS.yamlAliases });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const [index, cause, hint] = explain(error, mended);
    return fail(at(index), `This YAML cannot be read: ${cause}.`, hint);
  }
  const alias = mended.lines.findLastIndex((line) => /[\s[,]\*[\w-]/.test(line));
  if (alias >= 0) checkExpansion(documents, text.length, at(alias));
  const mappings = documents.filter((document) => document !== null);
  if (!mappings.every(isValues)) {
    const first = mended.lines.findIndex((line) => /^\s*[^\s#]/.test(line));
    fail(at(first), 'This YAML is not a mapping.', 'Write one "key: value" a line.');
  }

  const lines = new Map<string, number>();
  for (const { name, index, isTopLevel, overrides } of mended.keys) {
    if (isTopLevel) lines.set(name, firstLine + index);
    if (overrides === undefined) continue;
    const message = `"${name}" is also set on line ${firstLine + overrides}, and this later value is used.`;
    report.warn(at(index), message, 'Remove one of them.');
  }
  return { values: Object.fromEntries(mappings.flatMap((mapping) => Object.entries(mapping as Values))), lines };
}

/** A YAML mapping whose first line is `place.line`, read as its author meant it. An empty text is an empty mapping. */
export function readYaml(text: string, place: Place, report: Report): Values {
  return readMapping(text, place, report).values;
}

import type { Citation, Cite } from './model.ts';
import { NON_TEXT } from '../../base/placeholders.ts';

const KEY = String.raw`(?:\{([^\s{};${NON_TEXT}]{1,200})\}|([\p{L}\p{N}_](?:[\p{L}\p{N}\p{M}_]|[:.#$%&+?<>~/-](?=[\p{L}\p{N}_]))*))`;
/** Not after a letter, as in an e-mail address, nor in the path of a URL. */
const AT = String.raw`(?<![\p{L}\p{N}_@/]|[\p{L}\p{N}]\.)@`;
const AFTER_CJK = String.raw`(?<=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])@`;
const MENTION = `(?:${AT}|${AFTER_CJK})${KEY}`;
const BRACKETS = String.raw`\[([^[\]]{1,2000})\]`;

const CANDIDATE = new RegExp(`${BRACKETS}|${MENTION}`, 'gu');
const CITE = new RegExp(`((?<![\\p{L}\\p{N}])-)?${MENTION}`, 'u');
const TAIL = new RegExp(`[ \n\xA0]?${BRACKETS}`, 'uy');

/** Each CSL locator type, its abbreviations, and other ways to write it. */
export const LOCATORS: [label: string, one: string, many: string, ...others: string[]][] = [
  ['page', 'p.', 'pp.', 'p', 'pp', 'S.'],
  ['chapter', 'chap.', 'chaps.', 'ch.'],
  ['section', 'sec.', 'secs.', '§', '§§'],
  ['figure', 'fig.', 'figs.'],
  ['volume', 'vol.', 'vols.'],
  ['paragraph', 'para.', 'paras.', '¶', '¶¶'],
  ['part', 'pt.', 'pts.'],
  ['book', 'bk.', 'bks.'],
  ['column', 'col.', 'cols.'],
  ['line', 'l.', 'll.'],
  ['note', 'n.', 'nn.'],
  ['issue', 'no.', 'nos.'],
  ['verse', 'v.', 'vv.'],
];
const LABELS = new Map(
  LOCATORS.flatMap(([label, ...forms]) => [label, `${label}s`, ...forms].map((form) => [form.toLowerCase(), label])),
);
const NUMBER = String.raw`(?:[A-Z]?\d[\da-z]*(?:[.:]\d+)*|[ivxlc]+|[IVXLC]+)(?![\p{L}\p{N}])`;
const LOCATOR = new RegExp(
  String.raw`^,?\s*(?:([A-Za-z]+\.?|[§¶]+)\s*)??(${NUMBER}(?:(?:\s*[-–]+\s*|,\s*)${NUMBER})*)`,
  'u',
);

function readLocator(rest: string): Pick<Cite, 'label' | 'locator' | 'suffix'> {
  const [whole = '', word, locator = ''] = LOCATOR.exec(rest) ?? [];
  const label = word ? LABELS.get(word.toLowerCase()) : /^\d/.test(locator) ? 'page' : undefined;
  if (!label) return { label: '', locator: '', suffix: rest.trimEnd() };
  return { label, locator: locator.replace(/\s*[-–]+\s*/g, '-'), suffix: rest.slice(whole.length).trimEnd() };
}

function readCite(text: string): Cite | undefined {
  const found = CITE.exec(text);
  if (!found) return undefined;
  return {
    key: found[2] ?? found[3] ?? '',
    prefix: text.slice(0, found.index).trimStart(),
    suppressesAuthor: Boolean(found[1]),
    ...readLocator(text.slice(found.index + found[0].length)),
  };
}

/** A part with no key, as in `[@a, note; and more]`, belongs to the work before it. */
function readCites(text: string): Cite[] | undefined {
  const cites: Cite[] = [];
  for (const part of text.replaceAll('\n', ' ').split(/[;；]/)) {
    const [cite, last] = [readCite(part), cites.at(-1)];
    if (cite) cites.push(cite);
    else if (last) last.suffix += `;${part}`;
    else return undefined;
  }
  return cites;
}

export interface Found extends Citation {
  start: number;
  end: number;
}

/** Everything in a text that has the form of a citation, as pandoc writes them. */
export function* findCitations(text: string, isKey: (key: string) => boolean): Generator<Found> {
  const candidates = new RegExp(CANDIDATE);
  for (let match; (match = candidates.exec(text));) {
    const { 1: inside, 2: braced, 3: bare, index: start } = match;
    if (inside !== undefined) {
      const cites = readCites(inside);
      if (cites) yield { cites, isInText: false, start, end: candidates.lastIndex };
      else candidates.lastIndex = start + 1;
      continue;
    }
    TAIL.lastIndex = candidates.lastIndex;
    const [tail = '', within = ''] = TAIL.exec(text) ?? [];
    // After a @handle, brackets are a citation of their own.
    const hasTail = within.trim() !== '' && (isKey(braced ?? bare ?? '') || !CITE.test(within));
    // The brackets open with the locator of this work, or with another work.
    const written = hasTail ? (CITE.test(within.split(';')[0] ?? '') ? ';' : ', ') + within : '';
    if (hasTail) candidates.lastIndex += tail.length;
    const cites = readCites(`@{${braced ?? bare}}${written}`) ?? [];
    yield { cites, isInText: true, start, end: candidates.lastIndex };
  }
}

/** Each `@key` in Markdown source, whether or not a backslash escapes it. */
export function mentionsIn(source: string): { key: string; index: number; isEscaped: boolean }[] {
  return [...source.matchAll(new RegExp(MENTION, 'gu'))].map(({ 1: braced, 2: bare, index }) => ({
    key: braced ?? bare ?? '',
    index,
    isEscaped: source.charAt(index - 1) === '\\',
  }));
}

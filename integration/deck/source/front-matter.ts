import type { Report } from '../../base/diagnostics.ts';
import { countNewlines } from '../../base/text.ts';
import type { Values } from '../../base/values.ts';
import { knownSetting, readSettings } from './settings.ts';
import { readEntry } from '../../base/yaml/lines.ts';

export interface FrontMatter {
  values: Values;
  /** The line of each top-level key, for messages. */
  lines: Map<string, number>;
  /** What follows the dashes of the closing line: the first slide's properties. */
  closing: string;
  body: string;
  /** The line of the file on which `body` starts. */
  bodyLine: number;
}

/** A `setting` is a key that we know. A `label`, such as `Note: hello`, may be a key or prose. */
type Kind = 'blank' | 'comment' | 'heading' | 'setting' | 'key' | 'label' | 'inner' | 'prose';

const OPENER = /^[\s\u200B]*-{3,}[^\S\n]*\n/;
/** `---`, `--- .class` or YAML's `...`. */
const CLOSER = /^(?:-{3,}(.*)| ---[^\S\n]*|\.\.\.[^\S\n]*)(?:\n|$(?![^]))/m;
/** Up to three lines such as `% Tides`, each with the indented lines under it. */
const TITLE_BLOCK = /^(\s*)((?:%(?![%{]).*(?:\n|$)(?: +\S.*(?:\n|$))*){1,3})/;
const SLIDE_KEY = /^(?:id|class|name|tpl|layout|bg|background-\w+)\s*:/;

function kindOf(line: string, margin: number): Kind {
  const text = line.trim();
  if (!text) return 'blank';
  if (text.startsWith('#')) return /^#{1,6} (?!\s*[a-z][\w-]*\s*:)/.test(text) ? 'heading' : 'comment';
  const { lead, key } = readEntry(line);
  if (lead.length > margin || /^[\]}]/.test(text)) return 'inner';
  if (key === undefined || /^[<!]|\*/.test(key)) return 'prose';
  return knownSetting(key) ? 'setting' : /^[^\s\p{Lu}]+$|^["']/u.test(key) ? 'key' : 'label';
}

/** Whether the lines after an opening `---` are front matter, and not a first slide after its separator. */
function isFrontMatter(lines: string[], kinds: Kind[], isClosed: boolean): boolean {
  const first = kinds.findIndex((kind) => !['blank', 'comment', 'heading'].includes(kind));
  if (first < 0) return isClosed && !kinds.includes('heading');
  // A separator has a blank line before it, and front matter seldom has one at either end.
  const isTight = isClosed && kinds.at(-1) !== 'blank' && kinds[0] !== 'blank';
  const settings = lines.filter((line, index) => kinds[index] === 'setting' && !SLIDE_KEY.test(line));
  const hasUsualSetting = settings.some((line) => /^\s*(?:[a-z]|Title|TITLE)/.test(line));
  const has = (...wanted: Kind[]): boolean => kinds.some((kind) => wanted.includes(kind));

  const opensLikeSlide = kinds.slice(0, first).includes('heading') || !['setting', 'key'].includes(kinds[first] ?? '');
  if (hasUsualSetting) return !opensLikeSlide || isTight || (isClosed && !has('prose'));
  if (opensLikeSlide) return isTight && kinds[first] === 'label' && !has('blank', 'heading', 'prose');
  if (settings.length > 0) return kinds[0] !== 'blank';
  return isClosed && (!has('prose', 'heading', 'label') || (isTight && !has('blank')));
}

/** Where the slides start, if the closing line was forgotten and the next `---` is a slide's separator. */
function forgottenEnd(kinds: Kind[], isClosed: boolean): number | undefined {
  const opening = kinds.findIndex((kind) => kind === 'setting' || kind === 'key');
  const lastSetting = isClosed && kinds.at(-1) !== 'blank' ? kinds.lastIndexOf('setting') : opening;
  const start = kinds.findIndex(
    (kind, index) =>
      index > lastSetting && (kind === 'heading' || kind === 'prose') && (!isClosed || kinds[index - 1] === 'blank'),
  );
  if (!isClosed) return start < 0 ? kinds.length : start;
  const rest = kinds.slice(start);
  const isComment = kinds[start] === 'heading' && !rest.includes('prose');
  const goesOn = rest.includes('setting') || rest.includes('key') || kinds.at(-1) !== 'blank';
  return start < 0 || (isComment && goesOn) ? undefined : start;
}

/** pandoc's `% title`, `% author; author` and `% date` lines, each of which may go on in indented lines. */
function readTitleBlock(text: string): FrontMatter | undefined {
  const [whole, blank = '', block = ''] = TITLE_BLOCK.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const [title = '', authors = '', date = ''] = block.split(/^%/m).slice(1);
  const oneLine = (field: string): string | null => field.trim().replace(/\s+/g, ' ') || null;
  const names = authors.split(/[;\n]/).flatMap((name) => oneLine(name) ?? []);
  const values = { title: oneLine(title), author: names.length > 1 ? names : (names[0] ?? null), date: oneLine(date) };
  const lines = new Map(Object.keys(values).map((key, index) => [key, countNewlines(blank) + index + 1]));
  return { values, lines, closing: '', body: text.slice(whole.length), bodyLine: countNewlines(whole) + 1 };
}

/** Splits a deck or a layout into its front matter and its body. */
export function readFrontMatter(text: string, file: string, report: Report): FrontMatter {
  const none = { values: {}, lines: new Map<string, number>(), closing: '', body: text, bodyLine: 1 };
  const opener = OPENER.exec(text)?.[0];
  if (opener === undefined) return readTitleBlock(text) ?? none;
  const rest = text.slice(opener.length);
  const closer = CLOSER.exec(rest);
  const lines = rest.slice(0, closer?.index).split('\n');
  if (closer) lines.pop();
  const margin = /^\s*/.exec(lines.find((line) => /^\s*[^\s#]/.test(line)) ?? '')?.[0].length ?? 0;
  const kinds = lines.map((line) => kindOf(line, margin));
  if (!isFrontMatter(lines, kinds, Boolean(closer))) return none;

  const firstLine = countNewlines(opener) + 1;
  const end = forgottenEnd(kinds, Boolean(closer));
  const yaml = lines.slice(0, end).join('\n');
  const settings = readSettings(yaml, { file, line: firstLine }, report);
  if (closer && end === undefined) {
    const body = rest.slice(closer.index + closer[0].length);
    return { ...settings, closing: closer[1]?.trim() ?? '', body, bodyLine: firstLine + lines.length + 1 };
  }
  const bodyLine = firstLine + (end ?? 0);
  const lastLine = firstLine + countNewlines(yaml.trimEnd());
  report.warn(
    { file, line: firstLine - 1 },
    `This front matter is never closed, so it was read as far as line ${lastLine}.`,
    `Add a line of three dashes after line ${lastLine}.`,
  );
  return { ...settings, closing: '', body: rest.slice(yaml.length + 1), bodyLine };
}

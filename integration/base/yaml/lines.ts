import { isBracketedText, mendFlow, mendScalar } from './scalars.ts';

/** A key as it stands in the text. */
interface WrittenKey {
  name: string;
  /** The index of its line. */
  index: number;
  isTopLevel: boolean;
  /** The index of an earlier line that gives the same key another value. */
  overrides?: number;
}

interface Entry {
  /** Indentation and list dashes. */
  lead: string;
  key?: string;
  value: string;
}

interface Level {
  indent: number;
  seen: Map<string, { index: number; value: string }>;
}

const KEY =
  /^("(?:[^"\\]|\\.){0,1000}"|'(?:[^']|''){0,1000}'|[^\s"'[{#&*!|>%@`“‘:](?:[^:#]|:(?=\S)|(?<=\S)#){0,200}?)\s*:(?:\s+|$)/;
/** `title:Intro`, or a full-width colon, but neither `http://…` nor `C:\…`. */
const GLUED_KEY = /^(?![a-z]:[\\/])([\p{L}_][\p{L}\p{N}_.-]*)\s*(?::(?![:\s]|\/\/)|：\s*)/iu;
/** Colour codes from a terminal, control characters and zero-width marks, which come along with pasted text. */
// oxlint-disable-next-line no-control-regex
const INVISIBLE = /\x1B\[[\d;]*m|[\0-\x08\x0B-\x1F\x7F\u200B\uFEFF]/g;
const BLOCK_SCALAR = /^(?:[&!]\S+\s+)?[|>][-+\d]{0,2}(?:\s+#.*)?$/;

const indentOf = (line: string): number => line.length - line.trimStart().length;

export function readEntry(line: string): Entry {
  const lead = /^\s*(?:-(?:\s+|$))*/.exec(line)?.[0] ?? '';
  const rest = line.slice(lead.length).trimEnd();
  const found = (lead.includes('-') ? null : GLUED_KEY.exec(rest)) ?? KEY.exec(rest);
  // A key such as `xaringan::moon_reader` or `og:title` holds colons itself.
  const whole = /^[\w.:-]+:$|^[a-z]+:[a-z_]+: /.test(rest) ? KEY.exec(rest) : found;
  return { lead: lead.replace(/\s/g, ' '), key: whole?.[1], value: rest.slice(whole?.[0].length ?? 0) };
}

/** A tab stands for one step of the indentation that the other lines use. */
function withPlainIndents(text: string): string[] {
  const step = /^ +(?=\S)/m.exec(text)?.[0] ?? '  ';
  return text
    .replace(INVISIBLE, '')
    .split('\n')
    .map((line) => line.replace(/^\s+/, (indent) => indent.replaceAll('\t', step).replace(/\s/g, ' ')));
}

function usedAnchors(text: string): Set<string> {
  const used = new Set(text.match(/(?<=\*)[\w-]+/g));
  return new Set(text.match(/(?<=&)[\w-]+/g)?.filter((name) => used.has(name)));
}

/** Rewrites YAML as people type it into YAML that a parser takes, line for line. */
export class MendedYaml {
  readonly keys: WrittenKey[] = [];
  /** The index of each line that opens a bracket or a quote which nothing closes. */
  readonly unclosed: number[] = [];
  readonly lines: string[];
  readonly #anchors: Set<string>;
  readonly #levels: Level[] = [];
  readonly #settingName: ((key: string) => string) | undefined;

  /** With `settingName`, top-level keys are settings: it spells them, and their numbers stay as typed. */
  constructor(text: string, settingName?: (key: string) => string) {
    this.lines = withPlainIndents(text);
    this.#anchors = usedAnchors(text);
    this.#settingName = settingName;
    for (let index = 0; index < this.lines.length;) index = this.#mendEntry(index);
  }

  /** Returns the index of the line after the entry. */
  #mendEntry(index: number): number {
    const line = this.lines[index] ?? '';
    if (/^\s*(?:#|$)|^(?:---|\.\.\.|%)/.test(line)) return index + 1;
    // Only programs write the long form of a key, `? key` over `: value`, and they write it correctly.
    const longForm = /^[\s-]*(?=[?:] )/.exec(line)?.[0];
    if (longForm !== undefined) return this.#endOfBlock(index, longForm.length);
    const { lead, key: written, value } = readEntry(line);
    const found = this.#noteKey(lead, written, value, index);
    const key = found?.name ?? '';
    const start = found ? `${lead}${key}: ` : lead;
    const parent = found ? lead.length : lead.includes('-') ? lead.lastIndexOf('-') : lead.length - 1;

    const anchor = /^&([\w-]+)\s*(?=$|[[{])/.exec(value)?.[0] ?? '';
    const rest = value.slice(anchor.length);
    this.lines[index] = start + value;
    if (BLOCK_SCALAR.test(value)) return this.#endOfBlock(index, parent);
    if (/^[[{]/.test(rest) && !isBracketedText(rest, key)) return this.#mendFlow(index, start + anchor, rest, parent);
    if (!rest || (!found && !lead.includes('-'))) return index + 1;

    const end = this.#endOfScalar(index, value, parent);
    const more = this.lines.slice(index + 1, end).map((next) => next.trim());
    const whole = more.reduce(
      (text, next) => (next ? `${text}${text.endsWith('\n') ? '' : ' '}${next}` : `${text}\n`),
      value,
    );
    const keepsDigits = Boolean(this.#settingName && found?.isTopLevel);
    const mended = mendScalar(whole, { key, keepsDigits, anchors: this.#anchors });
    if (/^(["'])(?![^]*\1)/.test(mended)) this.unclosed.push(index);
    this.lines.fill('', index + 1, end)[index] = start + mended.replaceAll('\n', mended.startsWith('"') ? '\\n' : ' ');
    return end;
  }

  #noteKey(lead: string, written: string | undefined, value: string, index: number): WrittenKey | undefined {
    const levels = this.#levels;
    const deepest = lead.includes('-') ? indentOf(lead) : lead.length;
    while ((levels.at(-1)?.indent ?? -1) > deepest) levels.pop();
    if (written === undefined) return undefined;
    if (levels.at(-1)?.indent !== lead.length) levels.push({ indent: lead.length, seen: new Map() });
    const isTopLevel = levels.length === 1 && !lead.includes('-');
    const name = (isTopLevel && this.#settingName?.(written)) || written;
    const earlier = levels.at(-1)?.seen.get(name);
    const hasValue = !/^(?:$|#\s|#$)/.test(value);
    if (hasValue) levels.at(-1)?.seen.set(name, { index, value });
    const key = {
      name,
      index,
      isTopLevel,
      overrides: hasValue && earlier?.value !== value ? earlier?.index : undefined,
    };
    this.keys.push(key);
    return key;
  }

  #endOfBlock(index: number, parent: number): number {
    let end = index + 1;
    for (let next = end, line; (line = this.lines[next]) !== undefined; next++) {
      if (line.trim() && indentOf(line) <= parent) break;
      if (line.trim()) end = next + 1;
    }
    return end;
  }

  /** A value goes on over indented lines. Outside quotes, a comment or another key ends it. */
  #endOfScalar(index: number, value: string, parent: number): number {
    const isQuoted = /^(["'])(?!.*\1\s*(?:\s#.*)?$)/.test(value);
    if (value.startsWith('#') || /^[&!]\S*$/.test(value)) return index + 1;
    let end = index + 1;
    for (let next = end, line; (line = this.lines[next]) !== undefined; next++) {
      if (!line.trim()) continue;
      const isEntry = /^\s*(?:#|[\w.-]+\s*:(?:\s|$))/.test(line);
      if (isQuoted ? isEntry && indentOf(line) <= parent : isEntry || indentOf(line) <= parent) break;
      if (isQuoted && line.trimEnd().endsWith(value.charAt(0))) return next + 1;
      if (indentOf(line) > parent) end = next + 1;
      else if (!isQuoted || next - index > 50) break;
    }
    return end;
  }

  /** Old parsers let the later lines of a collection stand at any indentation. */
  #mendFlow(index: number, start: string, first: string, parent: number): number {
    const open: string[] = [];
    this.lines[index] = start + mendFlow(first, open).text;
    let next = index + 1;
    for (let line; open.length > 0 && (line = this.lines[next]) !== undefined; next++) {
      this.lines[next] = ' '.repeat(Math.min(parent + 1, 200)) + mendFlow(line, open).text;
    }
    if (open.length > 0) this.unclosed.push(index);
    return next;
  }
}

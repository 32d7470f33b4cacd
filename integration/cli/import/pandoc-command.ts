// pandoc is told on its command line to make slides, so a course keeps that in a Makefile or a script.
import { posix } from 'node:path';
import type { Values } from '../../base/values.ts';

export interface PandocCommand {
  /** Matches the names of the files that it is run on. */
  input: RegExp;
  /** Its options as front matter, apart from those that name files. */
  settings: Values;
  /** The options that name files, with their paths from the script's folder. */
  files: Record<string, string[]>;
}

const SLIDE_WRITER = /^(?:beamer|revealjs|slidy|slideous|dzslides|s5|pptx)\b/;
/** `NAME = value`, `NAME := value` or `NAME+=value`. */
const ASSIGNMENT = /^(\w+)[ \t]*([:?+]?)=[ \t]*(.*)$/gm;
/** `$(NAME)`, `${NAME}` or `$NAME`. */
const VARIABLE = /\$[({](\w+)[)}]|\$([A-Za-z]\w*)/g;
const EXPANSIONS = 3;
const LONGEST_LINE = 5000;

/** A script's lines, each whole and with its variables filled in. */
function linesOf(script: string): string[] {
  const text = script.replace(/\\\n/g, ' ');
  const variables = new Map<string, string>();
  for (const [, name = '', operator, value = ''] of text.matchAll(ASSIGNMENT))
    variables.set(name, `${operator === '+' ? variables.get(name) : ''} ${value}`.trim().slice(0, LONGEST_LINE));
  return text.split('\n').map((written) => {
    let line = written.slice(0, LONGEST_LINE);
    for (let round = 0; round < EXPANSIONS; round++) {
      line = line.replace(
        VARIABLE,
        (name, braced?: string, bare?: string) => variables.get(braced ?? bare ?? '') ?? name,
      );
      line = line.slice(0, LONGEST_LINE);
    }
    return line;
  });
}

const wordsOf = (line: string): string[] => line.split(/[\s"'=();]+/).filter(Boolean);

/** `lecture%.md`, `*.md` and `$name.md` as a pattern. With no such word, any file will do. */
function inputOf(words: string[]): RegExp | undefined {
  const names = words.filter((word) => /\.(?:md|markdown)$/i.test(word)).map((word) => posix.basename(word));
  const patterns = names.map((name) =>
    name
      .split(/(?:[%*]|\$\{?\w*\}?)+/)
      .map((part) => part.replace(/[^\p{L}\p{N}]/gu, '.'))
      .join('.*'),
  );
  return patterns.length ? new RegExp(`^(?:${patterns.join('|')})$`, 'i') : undefined;
}

function readCommand(words: string[], prerequisites: string[]): PandocCommand | undefined {
  const values = (...flags: string[]): string[] => words.filter((_, index) => flags.includes(words[index - 1] ?? ''));
  const writer = [
    ...values('-t', '--to', '-w', '--write'),
    ...words.map((word) => /^-t(\w+)/.exec(word)?.[1] ?? ''),
  ].find((name) => SLIDE_WRITER.test(name));
  if (!writer) return undefined;
  const filters = values('-F', '--filter', '-L', '--lua-filter').filter((name) => name !== 'pandoc-citeproc');
  return {
    input: inputOf(words) ?? inputOf(prerequisites) ?? /./,
    settings: {
      dialect: writer.startsWith('beamer') ? 'beamer' : 'pandoc',
      slideLevel: Number(values('--slide-level')[0]) || undefined,
      incremental: words.includes('-i') || words.includes('--incremental') || undefined,
      toc: words.includes('--toc') || words.includes('--table-of-contents') || undefined,
      // None is run here. The key is what makes the import say so.
      filters: filters.length ? filters : undefined,
    },
    files: {
      'include-in-header': values('-H', '--include-in-header'),
      bibliography: [...new Set(values('--bibliography', 'bibliography'))],
      csl: values('--csl'),
      css: values('-c', '--css'),
    },
  };
}

/** The commands of a Makefile or a shell script that make slides. */
export function pandocCommands(script: string): PandocCommand[] {
  if (!/pandoc/i.test(script)) return [];
  let prerequisites: string[] = [];
  return linesOf(script).flatMap((line) => {
    if (/^\s*#|^\w+[ \t]*[:?+]?=/.test(line)) return [];
    if (/^[^\s:]+(?: [^\s:]+)* *:/.test(line) && !line.includes('pandoc '))
      prerequisites = wordsOf(line.replace(/^[^:]*:/, ''));
    return (/\bpandoc\s/.test(line) && readCommand(wordsOf(line), prerequisites)) || [];
  });
}

// Raw LaTeX among pandoc's Markdown. The rules here find it, convert.ts reads it, and scopes.ts fits it into its slide.
import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from 'markdown-it';
import { linesBelow } from '../../../../base/diagnostics.ts';
import { FOLDED_BREAK } from '../../../../base/placeholders.ts';
import { countNewlines, matchAt } from '../../../../base/text.ts';
import type { DeckEnv, Line } from '../../../source/model.ts';
import { MATH_ENVIRONMENT } from '../../../source/scanner/syntax.ts';
import { placeOf } from '../../../source/tokens.ts';
import { rewriteBeamerColumns } from '../../shared/beamer-columns.ts';
import { textAt } from '../block-lines.ts';
import { adaptMarkdown } from './among-markdown.ts';
import { convertLatex } from './convert.ts';
import { withEmphasisAsLatex } from './emphasis.ts';
import { depthChange, findClosers, MARKDOWN } from './extent.ts';
import { preambleOf } from './preamble.ts';
import { Scopes } from './scopes.ts';

const MAX_BLOCK_LINES = 500;
/** `\begin{center}`, `\end{center}` or `\column`, but not the start of a formula. */
const ENVIRONMENT_LINE = new RegExp(String.raw`^(?!${MATH_ENVIRONMENT})\\(?:begin\{|end\{|column\b)`);
/** `\small` or `\vspace*`, and the length of `\vskip 1em` or `\itemsep=0pt`. It may open a group: `{\small`. */
const COMMAND =
  /\\(?:(?:[vh]|par|baseline)skip|(?:item|tabcol)sep|parindent) ?=? ?-?[\d.]+ ?[a-z]{2}|\{?\\[a-zA-Z]+\*?/y;
/** `[width=3cm]`, `<2->` or textpos's `(1,2)`. */
const BRACKETED =
  /\[[^[\]\n]{0,300}\](?![({])|\[[^[\]\n]{0,300}\](?=\{[^.#])|<[-+\d,.|@a-z: ]{0,30}[-\d]>|(?<=\})\([-\d., ]+\)/y;
/** `C:\Users`, `data\raw` and `\n` are no LaTeX. A command with an argument is, wherever it stands. */
const NO_COMMAND = /(?<=\b[A-Z]:(?:\\[\w.-]{1,40}){0,12})\\|\\[a-zA-Z](?![a-zA-Z{])/y;
const RAW_FORMAT = /^\{=(?:latex|tex|beamer)\}$/;

/** The line after the one on which the braces and environments that `start` opens are closed, if no Markdown comes first. */
function endOfLatex(state: StateBlock, start: number, end: number): number | undefined {
  let depth = 0;
  let isLiteral = false;
  for (let line = start; line < Math.min(end, start + MAX_BLOCK_LINES); line++) {
    const text = textAt(state, line);
    if (/\\(?:begin|end)\{(?:verbatim|lstlisting|comment|tikzpicture)/.test(text)) isLiteral = text.includes('\\begin');
    if (line > start && !isLiteral && MARKDOWN.test(text)) return undefined;
    for (const part of text.split(FOLDED_BREAK)) depth += depthChange(part, true);
    if (depth <= 0) return line + 1;
  }
  return undefined;
}

/** An environment, or a command whose argument takes several lines. Around Markdown, only its first line is LaTeX. */
function latexBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const text = textAt(state, start);
  const isEnvironment = ENVIRONMENT_LINE.test(text);
  if (!isEnvironment && (silent || !/^\\[a-zA-Z]/.test(text) || depthChange(text, false) <= 0)) return false;
  if (silent) return true;
  const after = endOfLatex(state, start, end) ?? (isEnvironment ? start + 1 : undefined);
  if (after === undefined) return false;
  const content = state.getLines(start, after, state.blkIndent, false);
  Object.assign(state.push('latex_block', '', 0), { content, map: [start, after] });
  state.line = after;
  return true;
}

const closersByParagraph = new WeakMap<StateInline, Map<number, number>>();

/** Where the command at the parser's position ends, with its arguments. */
function endOfCommand(state: StateInline, name: string): number | undefined {
  const { src, pos } = state;
  const closers = closersByParagraph.get(state) ?? findClosers(src);
  closersByParagraph.set(state, closers);
  if (name.startsWith('{') || closers.has(pos)) return closers.get(pos);
  let end = pos + name.length;
  for (let next; ; end = next) {
    next = src[end] === '{' ? closers.get(end) : end + (matchAt(BRACKETED, src, end)?.[0].length ?? 0);
    if (next === undefined || next === end) return end;
  }
}

function inlineLatex(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  const name = '\\{'.includes(src.charAt(pos)) ? matchAt(COMMAND, src, pos)?.[0] : undefined;
  const isMacro = name && preambleOf((state.env as DeckEnv).report).macros.has(name.slice(1));
  const end = name && (isMacro || !matchAt(NO_COMMAND, src, pos)) ? endOfCommand(state, name) : undefined;
  if (end === undefined || end > state.posMax) return false;
  if (!silent) Object.assign(state.push('latex', '', 0), { content: src.slice(pos, end), meta: { start: pos } });
  state.pos = end;
  return true;
}

/** `{=latex}` is for beamer alone. In a deck for the web, pandoc leaves it out. */
function isLatexBlock({ type, info }: Token, env: DeckEnv): boolean {
  return (
    type === 'latex_block' || (type === 'fence' && RAW_FORMAT.test(info.trim()) && preambleOf(env.report).isBeamer)
  );
}

/** Puts what each `latex` token says in its place, in a paragraph, a caption or a footnote. */
function convertChildren(children: Token[], inline: Token, env: DeckEnv): Token[] {
  let place = placeOf(inline) ?? { file: env.file, line: 1 };
  let counted = 0;
  return children.flatMap((child) => {
    if (child.children?.some(({ type }) => type === 'latex')) {
      child.children = new Scopes(env).follow(convertChildren(child.children, inline, env));
    }
    if (child.type !== 'latex') return child;
    const start = Math.max(counted, Number(child.meta?.start));
    place = linesBelow(place, countNewlines(inline.content, counted, start));
    counted = start;
    return convertLatex(withEmphasisAsLatex(child.content), env, place);
  });
}

function readLatex(state: StateCore): void {
  const env = state.env as DeckEnv;
  const { tokens } = state;
  const isFound = (token: Token): boolean =>
    isLatexBlock(token, env) || (token.content.includes('\\') && token.type === 'inline');
  if (!tokens.some(isFound)) return;
  tokens.forEach((token, index) => {
    if (!isFound(token)) return;
    if (token.type === 'inline') token.children = convertChildren(token.children ?? [], token, env);
    else {
      const place = linesBelow(placeOf(token) ?? { file: env.file, line: 1 }, Number(token.type === 'fence'));
      Object.assign(token, { type: 'inline', children: convertLatex(token.content, env, place) });
    }
    const open = tokens[index - 1];
    if (open?.type === 'paragraph_open' && token.children?.some(({ meta }) => meta?.isBlock)) open.hidden = true;
    for (const { type, meta } of token.children ?? []) {
      const note =
        type === 'footnote_ref'
          ? (env.footnotes as { list?: { tokens?: Token[] }[] }).list?.[Number(meta?.id)]
          : undefined;
      if (note?.tokens) note.tokens = new Scopes(env).follow(convertChildren(note.tokens, token, env));
    }
  });
  state.tokens = new Scopes(env).follow(tokens);
}

/** A pass over lines: beamer's columns become divs where they hold Markdown, whose indents must not make it code. */
export function rewriteMarkdownColumns(lines: Line[]): Line[] {
  const stretches: Line[][] = [[]];
  for (const line of lines) {
    if (!line.isCode && /\\begin(?:\{columns\}|cols)/.test(line.text)) stretches.push([]);
    stretches.at(-1)?.push(line);
    if (!line.isCode && /\\end(?:\{columns\}|cols)/.test(line.text)) stretches.push([]);
  }
  return stretches.flatMap((stretch) => {
    const isColumns = /\\begin(?:\{columns\}|cols)/.test(stretch[0]?.text ?? '');
    return isColumns && stretch.some(({ text }) => MARKDOWN.test(text)) ? rewriteBeamerColumns(stretch) : stretch;
  });
}

export function rawLatex(md: MarkdownIt): void {
  md.block.ruler.after('code', 'latex_block', latexBlock, { alt: ['paragraph'] });
  md.inline.ruler.before('escape', 'latex', inlineLatex);
  md.core.ruler.after('inline', 'latex', readLatex);
  md.core.ruler.push('latex_among_markdown', adaptMarkdown);
}

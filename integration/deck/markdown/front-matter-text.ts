// Markdown in a title, an author's name or a footer.
import MarkdownIt, { type StateInline, type Token } from 'markdown-it';
import { Report, type LinePlace } from '../../base/diagnostics.ts';
import { textOf } from '../../base/html/tags.ts';
import { withoutReserved } from '../../base/placeholders.ts';
import { matchAt } from '../../base/text.ts';
import type { Dialect } from '../source/dialect.ts';
import type { DeckEnv } from '../source/model.ts';
import { makeToken } from '../source/tokens.ts';
import { inlineParser } from './inline-parser.ts';
import { math } from './math.ts';

/** `Week 2, part 1`, which no dialect formats. */
const ONLY_WORDS = /^[\p{L}\p{N} ,]*$/u;
const LINE_BREAK = /<br\s*\/?>/iy;
/** The bar of a line block, which is how pandoc's users break a title: `| Tides` over `| and currents`. */
const LINE_BLOCK_BAR = /^\|(?: |$)/;
/** `\chi` or `\Sigma`, whose name is also that of its HTML entity. */
const GREEK_LETTER =
  /\\(?:var)?(alpha|beta|[Gg]amma|[Dd]elta|epsilon|zeta|eta|[Tt]heta|iota|kappa|[Ll]ambda|mu|nu|[Xx]i|[Pp]i|rho|[Ss]igma|tau|[Uu]psilon|[Pp]hi|chi|[Pp]si|[Oo]mega)(?![a-zA-Z])/g;

function lineBreak(state: StateInline, silent: boolean): boolean {
  const tag = matchAt(LINE_BREAK, state.src, state.pos)?.[0];
  if (!tag) return false;
  if (!silent) state.push('hardbreak', 'br', 0);
  state.pos += tag.length;
  return true;
}

/** Keeps `![a](b.png)` from being read as a `!` and a link. */
function imageAsText(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith('![', state.pos)) return false;
  if (!silent) state.pending += '![';
  state.pos += 2;
  return true;
}

/** Math, code spans, links and `<br>`. Stars, underscores, tags and backslashes are text. */
const restrictedParser = new MarkdownIt('zero').enable(['backticks', 'link', 'autolink']).disable('block').use(math);
restrictedParser.inline.ruler.before('link', 'image_as_text', imageAsText);
restrictedParser.inline.ruler.before('autolink', 'line_break', lineBreak);

/** Paragraphs and the lines of a line block become lines of one paragraph. */
function joinLines(text: string): string {
  const lines = text.split('\n').map((line) => line.trim());
  if (lines.length > 1 && LINE_BLOCK_BAR.test(text)) {
    return lines.map((line, index) => line.replace(LINE_BLOCK_BAR, index ? '<br>' : '')).join(' ');
  }
  return lines.join('\n').replace(/\n{2,}/g, '<br>');
}

/** A text from front matter as an `inline` token, read as the deck's dialect reads such texts. */
export function readFrontMatterText(written: string, place: LinePlace, env: DeckEnv, isMarkdown = false): Token {
  const text = withoutReserved(written).trim();
  const formatsTitles = isMarkdown || env.dialect.traits.formatsTitles;
  const token = makeToken('inline', '', 0, { content: formatsTitles ? joinLines(text) : text, children: [], place });
  const parser = formatsTitles ? inlineParser(env.dialect) : restrictedParser;
  const state = new parser.core.State('', parser, env);
  state.tokens = [token];
  parser.core.process(state);
  return token;
}

function wordsOf({ type, content }: Token): string {
  if (type === 'softbreak' || type === 'hardbreak') return ' ';
  if (type === 'html_inline')
    return /^<br\b/i.test(content) ? ' ' : /^<(style|script)/i.test(content) ? '' : textOf(content);
  if (type === 'math') return content.replace(GREEK_LETTER, (_, name: string) => textOf(`&${name};`));
  return ['text', 'code_inline'].includes(type) ? content : '';
}

/** A text from front matter without its markup, for `<title>`, the index and links. A heading `isMarkdown` in any dialect. */
export function plainWords(written: string, dialect: Dialect, isMarkdown = false): string {
  if (ONLY_WORDS.test(written)) return written;
  // Its faults are reported when the title slide is rendered.
  const env: DeckEnv = {
    file: '',
    report: new Report(),
    dialect,
    lines: [],
    widgetTags: new Set(),
    htmlTexts: new Set(),
  };
  const { children } = readFrontMatterText(written, { file: '', line: 1 }, env, isMarkdown);
  return (children ?? [])
    .map(wordsOf)
    .join('')
    .replace(/[ \n\t]+/g, ' ')
    .trim();
}

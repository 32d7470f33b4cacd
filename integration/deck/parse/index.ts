import type { Token } from 'markdown-it';
import { fail, type Report } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { blockParser } from '../markdown/parser.ts';
import { chooseDialect, chooseSlideLevel, type DeckSettings } from '../dialects/index.ts';
import { liftHeadingAttributes, splitOnHeadings } from './headings.ts';
import { lowerDialect } from '../dialects/lower.ts';
import { pairDivs } from './divs.ts';
import { unjoin } from '../source/joined.ts';
import { warnOfMissingBlanks } from './missing-blanks.ts';
import type { DeckEnv, Line, ParsedDeck } from '../source/model.ts';
import { splitSlides } from './split.ts';
import { closingIndex, isMarker } from '../source/tokens.ts';
import { protectVerbatim } from '../source/scanner/blocks.ts';

export interface DeckText extends DeckSettings {
  file: string;
  body: string;
  /** The line of the file that each line of `body` came from. */
  lineNumber: (index: number) => number;
  /** The properties on the line that closes the front matter. */
  closing: string;
  widgetTags: ReadonlySet<string>;
}

function toLines({ body, lineNumber }: DeckText): Line[] {
  // Noncharacters mark our own placeholders.
  const text = body.replace(/[\0\uFDD0-\uFDD2]/g, '\uFFFD');
  return text.split(/\r\n?|\n/).map((line, index) => ({ text: line, number: lineNumber(index) }));
}

function restoreLines(tokens: Token[], { lines, file }: DeckEnv): void {
  let map: Token['map'] = null;
  for (const token of tokens) {
    if (token.map) {
      if (isMarker(token)) token.meta = { ...token.meta, index: token.map[0] };
      const [first, end] = token.map;
      map = [lines[first]?.number ?? 1, lines[end]?.number ?? (lines.at(-1)?.number ?? 0) + 1];
    }
    token.map = map;
    token.content = unjoin(token.content);
    token.info = unjoin(token.info);
    // A list takes two levels, and the parser drops what lies below its own limit.
    if (token.level >= 2 * LIMITS.nesting) {
      fail(
        { file, line: map?.[0] },
        `Lists and quotes nest deeper than the limit of ${LIMITS.nesting}.`,
        'Flatten them.',
      );
    }
  }
}

function takeFootnotes(tokens: Token[], footnotes: Map<string, Token[]>): Token[] {
  const rest: Token[] = [];
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.type === 'footnote_reference_open') {
      const end = closingIndex(tokens, index);
      footnotes.set(String(token.meta?.label), takeFootnotes(tokens.slice(index + 1, end), footnotes));
      index = end;
    } else rest.push(token);
  }
  return rest;
}

/** From a deck's text to its slides and blocks, whose inline Markdown is not yet read. */
export function parseDeck(deck: DeckText, report: Report): ParsedDeck {
  const { file, widgetTags } = deck;
  const written = protectVerbatim(toLines(deck), file, report);
  const dialect = chooseDialect(deck, written, report);
  const { lines, frontMatter } = lowerDialect(written, dialect, deck);
  const env: DeckEnv = { file, report, dialect, lines, widgetTags, htmlTexts: new Set() };

  warnOfMissingBlanks(env);

  let tokens: Token[] = [];
  blockParser.block.parse(lines.map(({ text }) => text).join('\n'), blockParser, env, tokens);
  restoreLines(tokens, env);
  const footnotes = new Map<string, Token[]>();
  tokens = takeFootnotes(tokens, footnotes).filter(({ type }) => type !== 'reference_definition');
  liftHeadingAttributes(tokens);

  const hasSeparator = deck.closing !== '' || tokens.slice(1).some(({ type }) => type === 'separator');
  const slideLevel = chooseSlideLevel(deck, dialect, hasSeparator, report);
  const deepest = slideLevel === 'auto' ? 2 : slideLevel;
  tokens = pairDivs(tokens, env, ({ type, tag }) => type === 'heading_open' && Number(tag[1]) <= (deepest ?? 0));
  if (slideLevel !== undefined) tokens = splitOnHeadings(tokens, slideLevel, dialect);
  return { slides: splitSlides(tokens, env), footnotes, frontMatter, env };
}

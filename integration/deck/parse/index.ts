// Parsing. In: a deck's body and its dialect. Out: its slides, blocks and notes as block tokens, each with its place.
// The inline Markdown in them is not yet read.
import type { Token } from 'markdown-it';
import { fail, type LinePlace, Report } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { unfold } from '../../base/placeholders.ts';
import type { Values } from '../../base/values.ts';
import { applyChunkOptions } from '../compute/unrun-chunks.ts';
import type { Dialect } from '../source/dialect.ts';
import { toLines } from '../source/lines.ts';
import type { DeckBody, DeckEnv, Line, ParsedDeck } from '../source/model.ts';
import { scanLines } from '../source/scanner/blocks.ts';
import { closingIndex, setPlace } from '../source/tokens.ts';
import { fencedDivs, pairDivs } from './divs.ts';
import { settleDoubtfulNotes } from './doubtful-notes.ts';
import { liftHeadingAttributes, splitOnHeadings } from './headings.ts';
import { withoutHidden } from './hidden.ts';
import { htmlBlocks } from './html-blocks.ts';
import { warnOfMissingBlanks } from './missing-blanks.ts';
import { parserFor } from './parser.ts';
import { separators } from './separators.ts';
import { chooseSlideLevel, type DeckSettings } from './slide-level.ts';
import { splitSlides } from './split.ts';
import type { Project } from '../../base/project.ts';
import { trialStarts } from './slide-limit.ts';

export interface DeckText extends DeckSettings {
  file: string;
  written: DeckBody;
  dialect: Dialect;
  project: Project;
  /** The properties on the line that closes the front matter. */
  closing: string;
  widgetTags: ReadonlySet<string>;
  keepsNotes?: boolean;
}

/** A list takes two levels. */
const MAX_TOKEN_LEVEL = 2 * LIMITS.nesting;
const blockParser = parserFor([separators, fencedDivs, htmlBlocks], MAX_TOKEN_LEVEL + 2);

/** The deck's lines as its dialect rewrites them, from the first slide's separator on. */
function readLines(deck: DeckText, report: Report): { lines: Line[]; foundFrontMatter: Values } {
  const { file, written, dialect, frontMatter, project, closing, keepsNotes = true } = deck;
  const closingLine = { text: `--- ${closing}`, place: { file, line: Math.max(1, written.placeOfLine(0).line - 1) } };
  const context = { file, report, frontMatter, project, keepsNotes, foundFrontMatter: {} };
  let lines = [closingLine, ...scanLines(toLines(written), report, keepsNotes)];
  for (const pass of [dialect.includes, dialect.conditions]) lines = pass?.(lines, context) ?? lines;
  lines = settleDoubtfulNotes(applyChunkOptions(lines, context, dialect.traits), context);
  for (const pass of dialect.linePasses) lines = pass(lines, context);
  return { lines, foundFrontMatter: context.foundFrontMatter };
}

/** Block tokens, each with its place and with its folded lines put back. */
function readBlocks(env: DeckEnv): Token[] {
  const { lines, file, dialect } = env;
  const parser = blockParser(dialect);
  const tokens: Token[] = [];
  parser.block.parse(lines.map(({ text }) => text).join('\n'), parser, env, tokens);
  let place: LinePlace = { file, line: 1 };
  for (const token of tokens) {
    if (token.map) place = lines[token.map[0]]?.place ?? place;
    setPlace(token, place);
    token.content = unfold(token.content);
    token.info = unfold(token.info);
    // The parser would drop what lies below its own limit.
    if (token.level >= MAX_TOKEN_LEVEL) {
      fail(place, `Lists and quotes nest deeper than the limit of ${LIMITS.nesting}.`, 'Flatten them.');
    }
  }
  return tokens;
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

/** Pairs the divs, and puts a separator before each heading that starts a slide. */
function markSlideStarts(tokens: Token[], deck: DeckText, env: DeckEnv): Token[] {
  const hasSeparator = deck.closing !== '' || tokens.slice(1).some(({ type }) => type === 'separator');
  const level = chooseSlideLevel(deck, env.report) ?? deck.dialect.slideLevel({ ...deck, hasSeparator });
  const deepest = level === 'auto' ? 2 : (level ?? 0);
  const paired = pairDivs(tokens, env, ({ type, tag }) => type === 'heading_open' && Number(tag[1]) <= deepest);
  return level === undefined ? paired : splitOnHeadings(paired, level, deck.dialect.traits);
}

function parseWhole(deck: DeckText, report: Report): ParsedDeck {
  const { file, dialect, widgetTags } = deck;
  const { lines, foundFrontMatter } = readLines(deck, report);
  const env: DeckEnv = { file, report, dialect, lines, widgetTags, htmlTexts: new Set() };
  warnOfMissingBlanks(env);

  const footnotes = new Map<string, Token[]>();
  const tokens = takeFootnotes(readBlocks(env), footnotes).filter(({ type }) => type !== 'reference_definition');
  liftHeadingAttributes(tokens);
  const split = splitSlides(markSlideStarts(tokens, deck, env), env);
  const slides = withoutHidden(split, dialect.traits, deck.frontMatter, report);
  const changed = dialect.changeSlides?.(slides, { ...deck, report, lines, foundFrontMatter }) ?? slides;
  return { slides: changed, footnotes, frontMatter: foundFrontMatter, env };
}

export function parseDeck(deck: DeckText, report: Report): ParsedDeck {
  for (const written of trialStarts(deck.written)) parseWhole({ ...deck, written }, new Report());
  return parseWhole(deck, report);
}

// `.content-visible` and `.content-hidden`. What they hide is taken out early, so that it reaches no published file.
import type { Token } from 'markdown-it';
import { asList, asText, asValues, type Values } from '../../../base/values.ts';
import type { LineContext } from '../../source/dialect.ts';
import { replaceFencedBlocks } from '../../source/fenced-blocks.ts';
import { inPlaceOf } from '../../source/lines.ts';
import type { Line, Properties, Slide } from '../../source/model.ts';
import { readAttributes } from '../../source/properties.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { closingIndex } from '../../source/tokens.ts';
import { definitionsIn } from './macros.ts';
import { valueAt } from './shortcodes.ts';

const IS_CONDITIONAL = /\.content-(?:visible|hidden)\b/;
/** `:::` and what follows it, also in a list or a quote. */
const DIV_FENCE = /^[\s>]*(?:(?:[-+*]|\d{1,9}[.)]) +)?:{3,}(.*)$/s;
const CONDITION = /^(when|unless)-(format|profile|meta)$/;

/** The names by which a condition can mean the format that the deck was written for. */
function formatNames(frontMatter: Values): string[] {
  const name = slideFormat(frontMatter)?.name ?? 'revealjs';
  if (name.includes('beamer')) return [name, 'beamer', 'latex', 'pdf'];
  return name.includes('pptx') ? [name, 'pptx'] : [name, 'revealjs', 'html', 'html:js'];
}

/** The profiles that `quarto render` has when it is given none. */
function defaultProfiles(frontMatter: Values): string[] {
  const { default: named, group = [] } = asValues(frontMatter.profile);
  const groups = (Array.isArray(group) && group.every(Array.isArray) ? group : [group]).map(asList);
  const chosen = asList(named);
  return [
    ...chosen,
    ...groups.flatMap((names) => (names.some((name) => chosen.includes(name)) ? [] : names.slice(0, 1))),
  ];
}

function holds(subject: string, value: string, frontMatter: Values): boolean {
  if (subject === 'meta') return /^true$/i.test(asText(valueAt(frontMatter, value)));
  return (subject === 'format' ? formatNames(frontMatter) : defaultProfiles(frontMatter)).includes(value.trim());
}

function isHidden({ classes, values }: Properties, frontMatter: Values): boolean {
  const hides = classes.includes('content-hidden');
  if (!hides && !classes.includes('content-visible')) return false;
  const applies = Object.entries(values).every(([key, value]) => {
    const [, sense, subject] = CONDITION.exec(key) ?? [];
    return !subject || holds(subject, asText(value), frontMatter) === (sense === 'when');
  });
  return applies === hides;
}

function attributesIn(text: string): Properties | undefined {
  const [start, end] = [text.indexOf('{'), text.lastIndexOf('}')];
  return start < 0 || end < start ? undefined : readAttributes(text.slice(start + 1, end));
}

/** What becomes of a div. One that only has a condition loses its fences, so that headings in it start slides. */
function fateOf(
  opening: string,
  { place }: Line,
  { frontMatter, report }: LineContext,
): 'hidden' | 'unwrapped' | 'kept' {
  if (/^\s*content-hidden\b/.test(opening)) return 'hidden';
  if (!IS_CONDITIONAL.test(opening)) return 'kept';
  const properties = attributesIn(opening);
  if (!properties) {
    const hint = 'Write it like ::: {.content-visible when-format="revealjs"}.';
    report.warn(place, 'This condition cannot be read, so its content is left out.', hint);
  }
  if (!properties || isHidden(properties, frontMatter)) return 'hidden';
  const hasMore =
    properties.classes.length > 1 ||
    properties.id ||
    !Object.keys(properties.values).every((key) => CONDITION.test(key));
  return hasMore ? 'kept' : 'unwrapped';
}

/** Takes out the divs and the code blocks that their conditions hide. */
export function applyConditions(lines: Line[], context: LineContext): Line[] {
  if (!lines.some(({ text }) => text.includes('content-'))) return lines;
  const withoutCode = replaceFencedBlocks(lines, (block) => {
    const properties = IS_CONDITIONAL.test(block.info) ? attributesIn(block.info) : undefined;
    return properties && isHidden(properties, context.frontMatter) ? inPlaceOf(block.opening, '') : block.lines;
  });
  const open: ReturnType<typeof fateOf>[] = [];
  let hiding: { line: Line; depth: number } | undefined;
  const kept = withoutCode.flatMap((line) => {
    const rest = line.isCode ? undefined : DIV_FENCE.exec(line.text)?.[1];
    if (rest === undefined) return hiding ? definitionsIn(line) : line;
    const opens = rest.trim() !== '';
    if (opens) open.push(hiding ? 'hidden' : fateOf(rest, line, context));
    const fate = (opens ? open.at(-1) : open.pop()) ?? 'kept';
    if (opens && fate === 'hidden') hiding ??= { line, depth: open.length };
    if (hiding && open.length < hiding.depth) hiding = undefined;
    return fate === 'kept' ? line : inPlaceOf(line, '');
  });
  if (hiding) {
    const message = 'This hidden div is never closed, so the rest of the deck is left out.';
    context.report.warn(hiding.line.place, message, 'Add a ::: line where it ends.');
  }
  return kept;
}

/** `## Answers {.content-hidden}` hides its slide. */
export function withoutHiddenSlides(slides: Slide[], frontMatter: Values): Slide[] {
  return slides.filter(({ properties }) => !isHidden(properties, frontMatter));
}

/** The properties that `setAttributes` wrote onto a token. */
function writtenOn(token: Token): Properties {
  const entries = (token.attrs ?? []).map(([key, value]) => [key.replace(/^data-/, ''), value]);
  return { classes: asText(token.attrGet('class')).split(' '), values: Object.fromEntries(entries) };
}

/** A paragraph without the spans, links and pictures that their conditions hide. */
export function withoutHiddenSpans(children: Token[], frontMatter: Values): Token[] {
  const kept: Token[] = [];
  for (let index = 0, token; (token = children[index]); index++) {
    if (token.attrs && isHidden(writtenOn(token), frontMatter)) {
      // A picture takes its caption along.
      index = children[index + 1]?.tag === 'figcaption' ? children.length : closingIndex(children, index);
      continue;
    }
    token.children &&= withoutHiddenSpans(token.children, frontMatter);
    kept.push(token);
  }
  return kept;
}

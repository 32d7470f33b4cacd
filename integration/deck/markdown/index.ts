import type { Token } from 'markdown-it';
import { isPandocLike, type ParsedDeck, type Slide } from '../source/model.ts';
import { asText, isOn } from '../../base/values.ts';
import { buildBoxes, type Counters } from './boxes.ts';
import { markIncrementalLists, markTasks } from './lists.ts';
import { liftLeadingClasses, unwrapLoneChildren, wrapPauses } from './paragraphs.ts';
import { inlineParser } from './parser.ts';

interface MarkdownOptions {
  incremental: boolean;
  /** Whether the deck's stylesheets name a class. */
  isStyled: (name: string) => boolean;
}

/** ioslides' `## Title | Subtitle`. */
function splitSubtitle({ tokens }: Slide): void {
  const [open, inline, close] = tokens;
  const bar = open?.type === 'heading_open' ? (inline?.content.indexOf(' | ') ?? -1) : -1;
  if (!open || !inline || !close || bar < 0) return;
  const copy = (token: Token, fields: Partial<Token>): Token =>
    Object.assign(Object.create(Object.getPrototypeOf(token)), token, fields);
  const subtitle = copy(inline, { content: inline.content.slice(bar + 3), children: [] });
  inline.content = inline.content.slice(0, bar);
  tokens.splice(3, 0, copy(open, { tag: 'p', attrs: [['class', 'subtitle']] }), subtitle, copy(close, { tag: 'p' }));
}

/** Applies the passes over each part's blocks, then reads the inline Markdown. The deck's tokens change in place. */
export function readInline({ slides, footnotes, env }: ParsedDeck, options: MarkdownOptions): void {
  const counters: Counters = new Map();
  const makesFigures = isPandocLike(env.dialect);
  const read = (written: Token[], incremental: boolean): Token[] => {
    if (written.length === 0) return written;
    liftLeadingClasses(written, options.isStyled);
    const state = new inlineParser.core.State('', inlineParser, env);
    state.tokens = wrapPauses(buildBoxes(markIncrementalLists(written, incremental), counters));
    inlineParser.core.process(state);
    markTasks(state.tokens);
    unwrapLoneChildren(state.tokens, makesFigures);
    return state.tokens;
  };
  for (const slide of slides) {
    const { classes, values } = slide.properties;
    const byDefault = asText(values.incremental) ? isOn(values.incremental) : options.incremental;
    const incremental = classes.includes('incremental') || (byDefault && !classes.includes('nonincremental'));
    if (env.dialect === 'ioslides') splitSubtitle(slide);
    for (const part of [slide, ...slide.blocks]) part.tokens = read(part.tokens, incremental);
    slide.notes = read(slide.notes, false);
  }
  for (const [label, tokens] of footnotes) footnotes.set(label, read(tokens, false));
}

// Markdown. In: a parsed deck's block tokens. Out: the same tokens with their inline Markdown read, and boxes, pauses
// and incremental lists built. `HtmlWriter` in render.ts then writes them, with a placeholder for each widget call.
import type { Token } from 'markdown-it';
import type { ParsedDeck } from '../source/model.ts';
import { asText, isOn } from '../../base/values.ts';
import { buildBoxes, type Counters } from './boxes.ts';
import { markIncrementalLists, markTasks } from './lists.ts';
import { liftLeadingClasses, unwrapLoneChildren, wrapPauses } from './paragraphs.ts';
import { inlineParser } from './inline-parser.ts';
import type { Word } from '../source/words/index.ts';

interface MarkdownOptions {
  incremental: boolean;
  /** Whether the deck's stylesheets name a class. */
  isStyled: (name: string) => boolean;
  word: Word;
}

/** Applies the passes over each part's blocks, then reads the inline Markdown. The deck's tokens change in place. */
export function readInline({ slides, footnotes, env }: ParsedDeck, options: MarkdownOptions): void {
  const counters: Counters = new Map();
  const parser = inlineParser(env.dialect);
  const read = (written: Token[], incremental: boolean): Token[] => {
    if (written.length === 0) return written;
    liftLeadingClasses(written, options.isStyled);
    const state = new parser.core.State('', parser, env);
    state.tokens = wrapPauses(buildBoxes(markIncrementalLists(written, incremental), counters, options.word));
    parser.core.process(state);
    markTasks(state.tokens, options.word);
    unwrapLoneChildren(state.tokens, Boolean(env.dialect.traits.makesFigures));
    return state.tokens;
  };
  for (const slide of slides) {
    const { classes, values } = slide.properties;
    const byDefault = asText(values.incremental) ? isOn(values.incremental) : options.incremental;
    const incremental = classes.includes('incremental') || (byDefault && !classes.includes('nonincremental'));
    for (const part of [slide, ...slide.blocks]) part.tokens = read(part.tokens, incremental);
    slide.notes = read(slide.notes, false);
  }
  for (const [label, tokens] of footnotes) footnotes.set(label, read(tokens, false));
}

// `--` shows what follows as a further step. It ends nothing: a sentence, a list and its numbering run on across it.
// So each line carries its step through the block parser, and the fragments are made from the tokens.
import type { Token } from 'markdown-it';
import type { LinePlace } from '../../../base/diagnostics.ts';
import { FOLDED_BREAK } from '../../../base/placeholders.ts';
import type { Line, Slide } from '../../source/model.ts';
import { placeOf } from '../../source/tokens.ts';
import { elementEnds } from '../shared/tokens.ts';

type StepPlace = LinePlace & { step?: number };

/** The place is all of a line that every later pass keeps. */
export function inStep(line: Line, step: number): Line {
  const place: StepPlace = { ...line.place, step };
  return { ...line, place };
}

const stepOf = (place: StepPlace | undefined): number => place?.step ?? 0;

/** Hides each later step of a paragraph, or of raw HTML, until its turn. */
function wrapLaterLines(token: Token, lines: Line[]): void {
  const [from = 0, to = 0] = token.map ?? [];
  const texts = token.content.split('\n');
  const tag = token.type === 'inline' ? 'span' : 'div';
  let step = stepOf(lines[from]?.place);
  let index = 0;
  let closing = '';
  for (const line of lines.slice(from, to)) {
    if (stepOf(line.place) > step && index < texts.length) {
      step = stepOf(line.place);
      texts[index] = `${closing}<${tag} class="fragment" data-fragment-index="${step}">${texts[index]}`;
      closing = `</${tag}>`;
    }
    index += line.text.split(FOLDED_BREAK).length;
  }
  token.content = texts.join('\n') + closing;
}

export function wrapSteps(slide: Slide, lines: Line[]): void {
  const wrapped: Token[] = [];
  /** For each open element, the step that its children have reached, and the end of the fragment that holds them. */
  const open: { step: number; closing?: Token }[] = [{ step: 0 }];
  for (const token of slide.tokens) {
    const parent = (token.nesting < 0 ? open.pop() : open.at(-1)) ?? { step: 0 };
    const step = token.map ? stepOf(placeOf(token)) : 0;
    const isLater = token.nesting >= 0 && step > parent.step;
    if (parent.closing && (isLater || token.nesting < 0)) wrapped.push(parent.closing);
    if (isLater && /^(li|tr|tbody)$/.test(token.tag)) {
      token.attrJoin('class', 'fragment');
      token.attrSet('data-fragment-index', String(step));
    } else if (isLater) {
      const [opening, closing] = elementEnds('div', { class: 'fragment pause', 'data-fragment-index': String(step) });
      wrapped.push(opening);
      Object.assign(parent, { step, closing });
    }
    if (token.type === 'inline' || token.type === 'html_block') wrapLaterLines(token, lines);
    if (token.nesting > 0) open.push({ step: Math.max(step, parent.step) });
    wrapped.push(token);
  }
  slide.tokens = [...wrapped, ...open.flatMap(({ closing }) => closing ?? [])];
}

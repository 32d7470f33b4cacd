import {
  asText,
  asValues,
  descendantsOf,
  escapeHtml,
  getAttribute,
  hasClass,
  insertHtml,
  parseHtml,
  setAttributes,
  writeHtml,
  type HtmlElement,
  type Values,
  type WidgetContext,
} from 'astro-lectern/widget';
import { defaultTreeAdapter } from 'parse5';
import { CONTROLS } from './controls.ts';
import { withClass } from './markup.ts';

/** The phrase for each name that `labels:` can set. */
const LABELS: Record<string, string> = {
  submit: 'Submit',
  clear: 'Clear',
  hint: 'Hint',
  show: 'Show answer',
  answer: 'Answer',
  yours: 'Your answer',
  right: 'Correct',
  wrong: 'Not quite. Try again.',
  partly: 'Partly right. Try again.',
  empty: 'Give an answer first.',
  compare: 'Compare your answer with this one.',
};
const VERDICTS = ['right', 'wrong', 'partly', 'empty', 'compare'];

/** Takes the blocks of a class out of the form. */
function takeBlocks(form: HtmlElement, name: string): HtmlElement[] {
  const blocks = withClass(form, 'quiz-block').filter((block) => hasClass(block, name));
  for (const block of blocks) defaultTreeAdapter.detachNode(block);
  return blocks;
}

const htmlOf = (blocks: HtmlElement[]): string => blocks.map((block) => writeHtml(block)).join('');

/** A `<details>` opens without JavaScript. */
function disclosure(name: string, summary: string, html: string): string {
  return html.trim() && `<details class="quiz-${name}"><summary>${summary}</summary><div>${html}</div></details>`;
}

function buildQuiz(form: HtmlElement, slide: Values, { config, warn, word }: WidgetContext): void {
  const addControls = CONTROLS.get(getAttribute(form, 'data-quiz'));
  const [question] = withClass(form, 'quiz-question');
  if (!addControls || !question) return;
  const label = (name: string): string =>
    escapeHtml(asText(asValues(config.labels)[name] ?? word(LABELS[name] ?? name)));
  const [hints, explanations] = [takeBlocks(form, 'hint'), takeBlocks(form, 'explanation')];
  const answer = addControls({ question, explanations, slide, label, warn });
  const key = answer && `<p class="quiz-key"><strong>${label('answer')}:</strong> ${answer}</p>\n`;
  const actions = [
    `<button type="submit">${label('submit')}</button>`,
    disclosure('hint', label('hint'), htmlOf(hints)),
    disclosure('explanation', label('show'), key + htmlOf(explanations)),
    `<button type="reset">${label('clear')}</button>`,
    `<span role="status" ${VERDICTS.map((name) => `data-if-${name}="${label(name)}"`).join(' ')}></span>`,
  ];
  insertHtml(form, `<div class="quiz-actions" data-pagefind-ignore="all">${actions.join('')}</div>`);
  // Outside a dialog, this method submits nothing, so the page stays even before the island has loaded.
  setAttributes(form, { method: 'dialog', autocomplete: 'off', 'data-interactive': '' });
}

export function transform(html: string, slide: Values, context: WidgetContext): string {
  const root = parseHtml(html);
  const forms = descendantsOf(root).filter((element) => getAttribute(element, 'data-quiz') !== undefined);
  for (const form of forms) buildQuiz(form, slide, context);
  return writeHtml(root);
}

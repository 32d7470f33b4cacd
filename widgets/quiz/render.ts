import type { WidgetContext } from '../../integration/deck/widgets/contract.ts';
import * as tree from '../../integration/base/html/tree.ts';
import type { Element } from '../../integration/base/html/tree.ts';
import { escapeHtml } from '../../integration/base/text.ts';
import { asText, asValues, type Values } from '../../integration/base/values.ts';
import { insertHtml, parse, setAttributes, withAttribute, withClass } from '../common/markup.ts';
import { CONTROLS } from './controls.ts';

const VERDICTS = ['right', 'wrong', 'partly', 'empty', 'compare'];

/** Takes the blocks of a class out of the form. */
function takeBlocks(form: Element, name: string): Element[] {
  const blocks = withClass(form, 'quiz-block').filter((block) => tree.hasClass(block, name));
  blocks.forEach(tree.remove);
  return blocks;
}

const htmlOf = (blocks: Element[]): string => blocks.map((block) => tree.writeHtml(block)).join('');

/** A `<details>` opens without JavaScript. */
function disclosure(name: string, summary: string, html: string): string {
  return html.trim() && `<details class="quiz-${name}"><summary>${summary}</summary><div>${html}</div></details>`;
}

function buildQuiz(form: Element, slide: Values, { config, warn }: WidgetContext): void {
  const addControls = CONTROLS.get(tree.getAttribute(form, 'data-quiz'));
  const [question] = withClass(form, 'quiz-question');
  if (!addControls || !question) return;
  const label = (name: string): string => escapeHtml(asText(asValues(config.labels)[name]));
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
  const root = parse(html);
  for (const form of withAttribute(root, 'data-quiz')) buildQuiz(form, slide, context);
  return tree.writeHtml(root);
}

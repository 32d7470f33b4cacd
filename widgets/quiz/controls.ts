import {
  addClass,
  asList,
  asText,
  childrenOf,
  descendantsOf,
  escapeHtml,
  insertHtml,
  setAttributes,
  writeHtml,
  type HtmlElement,
  type Values,
  type WidgetContext,
} from 'astro-lectern/widget';
import { changeContent, isInListItem, textOf, withClass } from './markup.ts';

export interface Quiz {
  question: HtmlElement;
  explanations: HtmlElement[];
  slide: Values;
  /** One of the quiz's labels, as HTML. */
  label: (name: string) => string;
  warn: WidgetContext['warn'];
}

/** Adds a quiz's form controls to its question. Returns the answer as HTML, unless the explanation gives it. */
type AddControls = (quiz: Quiz) => string;

const itemsOf = (list: HtmlElement): HtmlElement[] => childrenOf(list).filter(({ tagName }) => tagName === 'li');

/** The outermost numbered lists, or failing those the bulleted ones. */
function listsIn(question: HtmlElement): HtmlElement[] {
  const outermost = (tag: string): HtmlElement[] =>
    descendantsOf(question).filter((element) => element.tagName === tag && !isInListItem(element));
  return outermost('ol').length ? outermost('ol') : outermost('ul');
}

/** An item's HTML without the `tag` that holds all its words, or `undefined` if no such tag does. */
function unwrapped(item: HtmlElement, tag: string): string | undefined {
  // For `em`, matches `<p><em>Paris</em>.</p>`, also with a list after it, but not `<em>Paris</em> or Rome`.
  const wholeItem = new RegExp(
    `^(\\s*(?:<p>)?)<${tag}>([^]*)</${tag}>([\\s.,;!?。]*(?:<br>\\s*)?(?:(?:</p>|<[ou]l>)[^]*)?)$`,
  );
  const [, before, inside, after] = wholeItem.exec(writeHtml(item)) ?? [];
  const closesEarly = inside?.split(`<${tag}>`)[0]?.includes(`</${tag}>`);
  return inside === undefined || closesEarly ? undefined : before + inside + after;
}

function addOptions(type: 'radio' | 'checkbox', { question, slide, label, warn }: Quiz): string {
  const lists = listsIn(question);
  const marks = (tag: string) => (list: HtmlElement) => itemsOf(list).some((item) => unwrapped(item, tag));
  const tag = lists.some(marks('em')) ? 'em' : 'strong';
  const list = lists.findLast(marks(tag)) ?? lists.at(-1);
  if (!list) {
    warn('This quiz has no options.', 'List them as 1., 2., 3. and emphasise the right one, like 2. _this_.');
    return '';
  }
  const right: number[] = [];
  itemsOf(list).forEach((item, index) => {
    const plain = unwrapped(item, tag);
    if (plain) right.push(index + 1);
    const input = `<input type="${type}" name="answer" value="${index + 1}"${plain ? ' data-right' : ''}>`;
    changeContent(item, (html) => `<label>${input}<div>${plain ?? html}</div></label>`);
    setAttributes(item, { role: 'none' });
  });
  if (right.length === 0)
    warn('This quiz has no right option.', 'Emphasise the whole of each right one, like 2. _this_.');

  const lead = childrenOf(question).find((_, index, all) => all[index + 1] === list);
  const name = (lead?.tagName === 'p' && textOf(writeHtml(lead))) || asText(slide.title);
  addClass(list, 'quiz-options');
  setAttributes(list, { role: type === 'radio' ? 'radiogroup' : 'group' });
  setAttributes(list, { 'aria-label': name || textOf(label('yours')) });
  return right.join(', ');
}

function textBox(answers: string[], { slide, warn }: Quiz, name = ''): string {
  const tolerance = asText(slide.tolerance);
  const isUsable = Number(tolerance) >= 0;
  if (!isUsable) warn(`The tolerance "${tolerance}" is not a number from 0 up.`, 'Write it like tolerance:0.05.');
  const attributes = [
    name && `aria-label="${name}" placeholder="${name}"`,
    answers.length && `data-answer="${escapeHtml(answers.join('\n'))}"`,
    tolerance && isUsable && `data-tolerance="${Number(tolerance)}"`,
  ];
  return `<input type="text" autocapitalize="off" spellcheck="false" ${attributes.filter(Boolean).join(' ')}>`;
}

function markedAnswers({ explanations }: Quiz): string[] {
  return explanations.flatMap((block) => withClass(block, 'answer')).map((span) => textOf(writeHtml(span)));
}

function addTextBox(quiz: Quiz): string {
  const written = asList(quiz.slide.ans);
  const answers = written.length ? written : markedAnswers(quiz);
  if (answers.length === 0) quiz.warn('This quiz has no answer.', 'Give it after the layout, like --- &text ans:42.');
  insertHtml(quiz.question, `<p>${textBox(answers, quiz, quiz.label('yours'))}</p>`);
  return escapeHtml(written[0] ?? '');
}

function addTextBoxes(quiz: Quiz): string {
  const answers = markedAnswers(quiz);
  const lists = listsIn(quiz.question).map(itemsOf);
  const parts = lists.findLast(({ length }) => length === answers.length) ?? lists.flat();
  const boxFor = (index: number, name?: string): string => textBox(answers.slice(index, index + 1), quiz, name);
  parts.forEach((part, index) => {
    changeContent(part, (html) => `<label class="quiz-part"><div>${html}</div>${boxFor(index)}</label>`);
  });
  const boxes = parts.length ? [] : answers.map((_, index) => boxFor(index, `${quiz.label('yours')} ${index + 1}`));
  if (boxes.length) insertHtml(quiz.question, `<p>${boxes.join(' ')}</p>`);
  else if (answers.length !== parts.length || answers.length === 0) {
    quiz.warn(
      `This quiz's questions (${parts.length}) and answers (${answers.length}) do not pair up.`,
      'Number the questions, and under *** .explanation put each answer in <span class="answer">…</span>.',
    );
  }
  return '';
}

function addTextArea({ question, explanations, slide, label, warn }: Quiz): string {
  if (explanations.length === 0)
    warn('This quiz has no answer to compare with.', 'Write it under a line *** .explanation.');
  const rows = /^[1-9]\d?$/.test(asText(slide.rows)) ? asText(slide.rows) : 3;
  insertHtml(
    question,
    `<textarea rows="${rows}" aria-label="${label('yours')}" placeholder="${label('yours')}"></textarea>`,
  );
  return '';
}

/** By the `data-quiz` of a layout's form. */
export const CONTROLS = new Map<string | undefined, AddControls>([
  ['radio', (quiz) => addOptions('radio', quiz)],
  ['checkbox', (quiz) => addOptions('checkbox', quiz)],
  ['text', addTextBox],
  ['multitext', addTextBoxes],
  ['compare', addTextArea],
]);

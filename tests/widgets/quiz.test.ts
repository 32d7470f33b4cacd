import { describe, expect, test } from 'vitest';
import { isRight } from '../../widgets/quiz/answers.ts';
import { renderDeck, textsOf } from '../support/deck.ts';

const quiz = (properties: string, body: string, files = {}) =>
  renderDeck(`Start\n\n--- ${properties}\n\n## Question\n\n${body}`, files);
const valuesOf = ({ document }, selector: string, name = 'value') =>
  [...document.querySelectorAll(selector)].map((element) => element.getAttribute(name));

describe('options', () => {
  test('are labelled controls, and nothing shows which is right', async () => {
    const deck = await quiz('&radio', 'Which is even?\n\n1. One\n2. _Two_\n3. _Three_ or _five_\n4. An *odd* one');
    expect(deck.messages).toEqual([]);
    expect(textsOf(deck.document, 'form label:has(input[type=radio])')).toEqual([
      'One',
      'Two',
      'Three or five',
      'An odd one',
    ]);
    expect(valuesOf(deck, '[data-right]')).toEqual(['2']);
    expect(textsOf(deck.document, 'label em')).toEqual(['Three', 'five', 'odd']);
    expect(valuesOf(deck, '[role=radiogroup]', 'aria-label')).toEqual(['Which is even?']);
  });

  test.for([
    ['a loose list', '1. a\n\n2. *b*\n\n3. *c*.', ['2', '3']],
    ['math and code', '1. _$x_1$_\n2. `y`\n3. _`z`_', ['1', '3']],
    ['bold', '1. a\n2. **b**', ['2']],
    ['bullets', '- a\n- _b_', ['2']],
    ['other lists around', '1. step\n2. step\n\nThen?\n\n1. _a_\n   1. inner\n2. b', ['1']],
  ])('are found with %s', async ([, body, right]) => {
    const deck = await quiz('&checkbox', body);
    expect([valuesOf(deck, 'input[type=checkbox][data-right]'), deck.messages]).toEqual([right, []]);
  });

  test('stand beside the image in radio2', async () => {
    const { document, messages } = await quiz('&radio2', '1. _a_\n2. b\n\n*** =image\n\nPicture');
    expect([textsOf(document, 'form .column'), messages]).toEqual([['a b', 'Picture'], []]);
  });
});

test.for(['.', '=', ''])('blocks named "%shint" open on request and are kept out of search', async (sigil) => {
  const deck = await quiz(
    '&radio',
    `1. _a_\n\n*** ${sigil}hint\n\nThink\n\n*** ${sigil}explanation\n\nBecause\n\n***\n\nOther`,
  );
  expect(deck.messages).toEqual([]);
  expect(textsOf(deck.document, '[data-pagefind-ignore] details:not([open]) > div')).toEqual([
    'Think',
    'Answer: 1 Because',
  ]);
  expect(textsOf(deck.document, '.quiz-block')).toEqual(['Other']);
});

test('typed answers come from `ans` or the explanation, and stay text', async () => {
  const text = await quiz(`{tpl: text, ans: ['"><b>', other], tolerance: 0.5}`, 'What?');
  expect(valuesOf(text, 'input[data-tolerance="0.5"]', 'data-answer')).toEqual(['"><b>\nother']);
  expect(text.slides[1].querySelector('b')).toBeNull();
  const answers = `1. <span class='answer'>5.2</span>\n2. So <span class="answer">$7$</span>`;
  const several = await quiz('&multitext', `1. First?\n2. Second?\n\n*** .explanation\n\n${answers}`);
  expect(valuesOf(several, 'li > label > input', 'data-answer')).toEqual(['5.2', '7']);
});

test('submitcompare2 puts a text area under its question', async () => {
  const deck = await quiz('&submitcompare2 rows:5', 'Given\n\n*** =question\n\nWhy?\n\n*** .explanation\n\nSo');
  expect([valuesOf(deck, '.column + .column > p + textarea', 'rows'), deck.messages]).toEqual([['5'], []]);
});

test('labels can be translated', async () => {
  const { document } = await quiz('&radio', '1. _a_', { 'config.yml': 'quiz: {labels: {submit: Prüfen <1>}}' });
  expect(textsOf(document, 'form button')).toEqual(['Prüfen <1>', 'Clear']);
});

test.for([
  ['&radio', '1. a\n2. b', 'This quiz has no right option.'],
  ['&checkbox', 'Words', 'This quiz has no options.'],
  ['&text', 'Words', 'This quiz has no answer.'],
  ['&text ans:1 tolerance:some', 'Words', 'The tolerance "some" is not a number from 0 up.'],
  ['&multitext', '1. a\n2. b', "This quiz's questions (2) and answers (0) do not pair up."],
  ['&submitcompare1', 'Words', 'This quiz has no answer to compare with.'],
])('%s with "%s" warns', async ([properties, body, message]) => {
  expect((await quiz(properties, body)).messages).toEqual([`talk.deck.md:3: ${message}`]);
});

describe('a typed answer', () => {
  test.for([
    [' the  MEAN ', 'The mean'],
    ['10.0', '10'],
    ['０．５', '.5'],
    ['1/2', '0.5'],
    ['0.333', '1/3'],
    ['5,21', '5.2081279'],
    ['277', '276.79'],
    ['0.16', '0.1587'],
    ['0.15866', '0.1587'],
    ['−1,500', '-1500'],
    ['54.7 %', '54.6625'],
    ['1e3', '1000'],
  ])('"%s" gives %s', ([typed, answer]) => expect(isRight(typed, answer)).toBe(true));

  test.for([
    ['median', 'mean'],
    ['', '0'],
    ['5', '5.2081279'],
    ['5.22', '5.2081279'],
    ['0.54', '0.5'],
    ['100.4', '100'],
    ['1001', '1000'],
    ['-2', '2'],
    ['1/0', '3'],
  ])('"%s" does not give %s', ([typed, answer]) => expect(isRight(typed, answer)).toBe(false));

  test('a tolerance replaces rounding', () => {
    expect([isRight('1.1', '1', 0.1), isRight('1.11', '1', 0.1), isRight('5.21', '5.208', 0)]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

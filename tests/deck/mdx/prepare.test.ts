import { expect, test } from 'vitest';
import { Problem } from '../../../integration/base/diagnostics.ts';
import { moduleOf } from '../../../integration/astro/mdx/module.ts';
import { scanMdx } from '../../../integration/deck/mdx/scan.ts';
import { openSite, renderEntry, textsOf } from '../../support/deck.ts';
import { bodyAt } from '../../../integration/deck/source/lines.ts';

const scan = (body: string) => scanMdx('talk.deck.mdx', bodyAt('talk.deck.mdx', 1, body));
const piecesOf = (body: string) => scan(body).pieces.map(({ start, end }) => body.slice(start, end));
const render = (body: string) => renderEntry(openSite({ 'talk.deck.mdx': body }));

function refusal(body: string) {
  try {
    scan(body);
  } catch (error) {
    if (error instanceof Problem) return `${error.diagnostic.line}: ${error.message}`;
    throw error;
  }
}

test.each([
  '$e^{i}$ and $$\n\\frac{a}{b}\n$$ and \\(x_{i}\\) and \\[ y^{2} \\] and $ z_{k} $',
  '\\begin{align}\na_{1} &= b\n\\end{align}',
  '`{a b}` and ``<A>``\n\n```js\n{a b} <A>\n```\n\n- ~~~\n  {a b}\n  ~~~',
  '--- {class: [a, b]}\n\n*** {=left}\n\n--- {id: x,\n  class: y}\n\n::: {.column width="40%"}\n:::',
  '--- .YAML\npoint: {x: 1, y: 2}',
  '## Title {.big #id}\n\n[text]{.red} ![](a.png){width=65%}',
  '{{page.title}} {{{ slide.num }}} \\{a b\\}',
  '<!-- {a b}\n\n<A> -->',
  '<style>\np { color: red }\n</style>\n\n<script>if (a<B) { go() }</script>',
  'a < b, <https://example.org/a>, <img src=a.png>, <br>, <p class="a">text',
  'We\nimport it. Then we export it.',
])('finds nothing to run in %j', (body) => {
  expect(piecesOf(body)).toEqual([]);
});

test.each([
  ['From ${low} to ${high}', ['{low}', '{high}']],
  ['It costs $5, or {n} at $10', ['{n}']],
  ['## Sum {a + b}', ['{a + b}']],
  [`{'}'} {"{"} {\`\${a}\`}`, [`{'}'}`, '{"{"}', '{`${a}`}']],
  [`{list.map((a) =>\n\n  <p>don't {a}</p>)}`, [`{list.map((a) =>\n\n  <p>don't {a}</p>)}`]],
  ['<A b={c > 1} {...d} e="}" />', ['<A b={c > 1} {...d} e="}" />']],
  ['<ui.Box>{/* no */}<>x</></ui.Box>', ['<ui.Box>', '<>']],
])('finds the code in %j', (body, pieces) => {
  expect(piecesOf(body)).toEqual(pieces);
});

test.each([
  ['a\n\n{1 +}', '3: This {expression} is not valid JavaScript'],
  ['a\n{ never closed', '2: This {expression} is not valid JavaScript: It is never closed.'],
  ['<A\n  b={c d} />', '2: This prop is not valid JavaScript'],
  ['export const a = 1;\nexport const = 2;\n\ntext', '2: This import or export is not valid JavaScript'],
  ['a\n\n<A>\n\n---\n\n</A>', '3: This <A> is not closed on its slide.'],
  ['a\n</A>', '2: This </A> closes nothing.'],
])('refuses %j with its line', (body, message) => {
  expect(refusal(body)).toContain(message);
});

test('writes a module whose code is on the lines of the deck', () => {
  const lines = moduleOf(scan(`import A from './A.astro';\n\n# Title\n\n<A\n  b={1}>\n  text {c}\n</A>`)).split('\n');
  expect(lines.map((line) => /import A|<A|b=\{1\} \/>|\{c\}/.exec(line)?.[0] ?? line)).toEqual([
    'import A',
    '',
    '',
    '',
    '<A',
    'b={1} />',
    '{c}',
    '',
  ]);
});

test('takes a long literal, and long runs of openers', () => {
  expect(piecesOf(`<A data={[${'{ a: 1 },'.repeat(20_000)}]} />`)).toHaveLength(1);
  for (const opener of ['$', '\\[', '` ', '<a ', '<!--', '\\begin{align}', '{1}', '<b></b>']) {
    expect(refusal(opener.repeat(5000)), opener).toBeUndefined();
  }
  expect(refusal('{'.repeat(20_000))).toContain('never closed');
  expect(refusal('<A>'.repeat(20_000))).toContain('deeper than the limit');
});

test('keeps headings inside a component on their slide, and lines true after it', async () => {
  const { titles, messages } = await render(
    '## One\n\n<A\n  b={1}\n>\n  ## Inner\n</A>\n\n![](gone.png)\n\n## Two {n}',
  );
  expect(titles).toEqual(['One', 'Two {n}']);
  expect(messages).toEqual(['talk.deck.mdx:9: There is no image "gone.png".']);
});

test('reads the children of a component in a list or a quote as Markdown', async () => {
  const { slides } = await render(
    '# T\n\n- item\n\n  <A>\n      **one**\n  </A>\n- <A>\n  **two**\n  </A>\n\n> <A>\n> **three**\n> </A>',
  );
  expect(textsOf(slides[0], 'li > div strong')).toEqual(['one', 'two']);
  expect(textsOf(slides[0], 'blockquote > div strong')).toEqual(['three']);
});

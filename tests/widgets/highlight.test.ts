import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { importPackagedModule } from '../../integration/deck/widgets/user-modules.ts';
import { renderDeck, textsOf } from '../support/deck.ts';

const { runsOf } = await importPackagedModule(`${import.meta.dirname}/../../widgets/highlight/runs.ts`);

const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const sheetsOf = ({ document }) =>
  [...document.querySelectorAll('link[rel=stylesheet]')].map((link) => link.href).join();
const kindsOf = (code: string, language: string) =>
  runsOf(code, language, 80).flatMap(({ text, kind }) => (kind ? `${kind} ${text}` : []));

describe('colouring', () => {
  test('keeps the exact text in pre > code', async () => {
    const code = 'x <- mean("<b>&amp;", 2)\t# {{ page.title }}\n\n  y';
    const { document } = await renderDeck(fence('r', code));
    expect(document.querySelector('pre > code.language-r').textContent).toBe(`${code}\n`);
    expect(['f', 's', 'n', 'c'].map((kind) => textsOf(document, `.hl-${kind}`)[0])).toEqual([
      'mean',
      '"<b>&amp;"',
      '2',
      '# {{ page.title }}',
    ]);
  });

  test.for(['R', 'py', 'JS', 'C++', 'Rcpp', 'sh', 'r,echo=FALSE'])('knows the name %s', (name) => {
    expect(kindsOf('if (1) x', name)).toContain('keyword if');
  });

  test('reaches into embedded languages', () => {
    expect(kindsOf('<script>let a</script>', 'html')).toContain('keyword let');
    expect(kindsOf('<p><?php echo 1; ?></p>', 'php')).toContain('keyword echo');
  });

  test('does not depend on what was loaded before, and sets no global', () => {
    const code = '/** @param {string} a */ const b = css`a{color:red}`; console.log(b)';
    const before = kindsOf(code, 'js');
    for (const language of ['js-extras', 'jsdoc', 'js-templates', 'css']) kindsOf(code, language);
    expect(kindsOf(code, 'js')).toEqual(before);
    expect(globalThis).not.toHaveProperty('Prism');
  });

  test("loads every one of Prism's languages", () => {
    const { languages } = createRequire(import.meta.url)('prismjs/components.json');
    const code = '# a\nif (x < 1) { "b" } // c\n<p a="1">{{ d }}</p>\n';
    const coloured = Object.keys(languages).filter((language) => kindsOf(code, language).length);
    expect(coloured.length).toBeGreaterThan(270);
  });

  test('loses no character', () => {
    const unit = fc.constantFrom(...'"\'`<>/*#\\\n {}$%a1😀', '<?php', '___PHP0___');
    const language = fc.constantFrom('r', 'python', 'html', 'php', 'markdown', 'bash');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 40 }), language, (code, name) => {
        expect(runsOf(code, name, 40).reduce((all, { text }) => all + text, '')).toBe(code);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test.for([
    ['an unknown language', 'wolfgang', 'if (1) x'],
    ['a name on every object', 'constructor', 'if (1) x'],
    ['a name that is markup', '"><b>', 'if (1) x'],
    ['a huge block', 'r', 'if (1) x\n'.repeat(5000)],
    ['a huge line', 'r', '"a" '.repeat(1000)],
  ])('leaves %s plain', async ([, language, code]) => {
    const deck = await renderDeck(fence(language, code));
    expect(deck.document.querySelector('pre > code').textContent).toBe(`${code}\n`);
    expect([deck.slides[0].querySelector('pre span, b'), deck.messages]).toEqual([null, []]);
  });

  test("marks knitr's output", async () => {
    const { document } = await renderDeck(
      fence('r', '## a comment') + fence('', '## [1] 2\n##') + fence('', '## a\nb'),
    );
    expect(textsOf(document, 'pre.hl-output')).toEqual(['## [1] 2 ##']);
  });
});

describe('hitheme', () => {
  const themed = (frontMatter: string, files = {}) =>
    renderDeck(`---\n${frontMatter}\n---\n\n${fence('r', 'NULL')}`, files);

  test.for(['tomorrow', 'zenburn', 'solarized_light', 'Solarized-Dark', 'github', 'monokai'])(
    'takes %s',
    async (name) => {
      const deck = await themed(`hitheme: ${name}`);
      expect(deck.messages).toEqual([]);
      expect(sheetsOf(deck)).toContain(`/${name.toLowerCase().replace('-', '_')}.`);
    },
  );

  test('an unknown one warns with the nearest', async () => {
    const { diagnostics } = await themed('title: A\nhitheme: zenbrun');
    expect(diagnostics).toMatchObject([
      {
        line: 3,
        message: expect.stringContaining('"zenbrun"'),
        hint: expect.stringContaining('Did you mean "zenburn"?'),
      },
    ]);
  });

  test("the deck's own stylesheet takes its place, with the class names of other highlighters", async () => {
    const deck = await themed('hitheme: zenburn\nhighlightjs: {css: css/dark.css}', { 'css/dark.css': '.hljs{}' });
    expect(sheetsOf(deck)).toContain('/dark.');
    expect(sheetsOf(deck)).not.toContain('zenburn');
    expect(textsOf(deck.document, 'pre.hljs.language-r .token.keyword.hljs-keyword')).toEqual(['NULL']);
  });
});

describe('lines', () => {
  const code = 'a = """one\ntwo"""\n\nb';

  test.for(['{.python .numberLines}', '{.python code-line-numbers="true"}', 'python {2}'])(
    '%s numbers them',
    async (info) => {
      const { document } = await renderDeck(fence(info, code));
      const lines = [...document.querySelectorAll('pre.hl-numbered > code.language-python > span')];
      expect(lines.map((line) => line.textContent)).toEqual(['a = """one\n', 'two"""\n', '\n', 'b\n']);
      expect(textsOf(lines[1], '.hl-s')).toEqual(['two"""']);
      expect(document.querySelector('pre .fragment')).toBeNull();
    },
  );

  test("steps take their turn among the slide's fragments", async () => {
    const { document } = await renderDeck(`> - before\n\n${fence('python {1|2-3|all}', code)}> - after`);
    const fragments = [...document.querySelectorAll('.fragment')];
    expect(fragments.map((step) => step.localName + step.dataset.fragmentIndex)).toEqual([
      'li0',
      'span1',
      'span2',
      'li3',
    ]);
  });

  test('a line that is not there warns', async () => {
    const { messages } = await renderDeck(`Text\n\n${fence('python {1|9}', code)}`);
    expect(messages).toEqual(['talk.deck.md:3: "9" marks no line of this code, which has 4.']);
  });
});

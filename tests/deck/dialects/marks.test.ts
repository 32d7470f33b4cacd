// Any mix of the marks of Marp, reveal-md and xaringan. FUZZ_RUNS=20000 makes a long run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderAgain } from './render-again.ts';

const MARKS = {
  marp: [
    '---',
    '# ',
    '* ',
    '<!-- _class: a -->',
    '<!-- headingDivider: 1 -->',
    '<!-- fit -->',
    ':ocean:',
    ':',
    '![bg]()',
  ],
  'reveal-md': ['---', '----', 'Note: ', '<!-- .element: class="a" -->', '<!-- .slide: a="b" -->', '<b>', '</b>'],
  xaringan: [
    '---',
    '--',
    '???',
    '.a[',
    '.pull-left[',
    '.panel[',
    '.panel-name[',
    ']',
    '**',
    'class: a\n',
    '{{content}}',
  ],
};
const COMMON = ['\n', '\n', '\n\n', ' ', '- ', '> ', '    ', 'WORD', 'WORD', '<div>', '</div>'];

test.each(Object.entries(MARKS))('%s loses no word, and fails on nothing', { timeout: 0 }, async (dialect, marks) => {
  const pieces = fc.array(fc.constantFrom(...marks, ...COMMON), { maxLength: 40, size: 'max' });
  const keepsWords = fc.asyncProperty(pieces, async (written) => {
    const body = written.map((piece, index) => (piece === 'WORD' ? `"w${index}"` : piece)).join('');
    const { slides, diagnostics } = await renderAgain(`---\ndialect: ${dialect}\n---\n${body}`);
    const shown = slides.map((slide) => slide.textContent).join('');
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect((body.match(/"w\d+"/g) ?? []).filter((word) => !shown.includes(word))).toEqual([]);
  });
  await fc.assert(keepsWords, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 150),
  });
});

// Generated decks, rendered by Marp itself and by us. FUZZ_RUNS=20000 makes a long run.
import { Marp } from '@marp-team/marp-core';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { textOf } from '../../../support/deck.ts';
import { renderAgain } from '../render-again.ts';

const IMAGE = 'https://pictures.example/a.png';
const pick = (...choices: string[]) => fc.constantFrom(...choices);
const joined = (part: fc.Arbitrary<string>, glue: string, maxLength = 3) =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(glue));

const word = pick(
  'ebb',
  'flood',
  '**neap**',
  '_spring_',
  '~~slack~~',
  '`a <!-- b --> :+1:`',
  '[pier](/pier)',
  ':ocean:',
);
const keyword = pick('w:300', 'h:2cm', 'width:50%', 'sepia', 'blur:3px', 'harbour', '80%', 'left', 'fit');
const image = joined(keyword, ' ').map((keywords) => `![${keywords}](${IMAGE})`);
const background = joined(fc.oneof(keyword, pick('right:30%', 'vertical', 'cover', 'auto')), ' ').map(
  (keywords) => `![bg ${keywords}](${IMAGE})`,
);
const directive = pick(
  ...['class: lead', 'class: [a, b]', 'paginate: true', 'paginate: false', 'paginate: hold', 'paginate: skip']
    .concat('header: "**Tides**"', 'footer: Week 1: ebb', 'footer: ""', 'color: red')
    .flatMap((entry) => [entry, `_${entry}`]),
  'headingDivider: 2',
  'headingDivider: [1, 3]',
);
const comment = fc.oneof(directive, pick('Ask why', 'Note: slowly', 'two\nlines')).map((text) => `<!-- ${text} -->`);
const line = joined(fc.oneof({ arbitrary: word, weight: 5 }, image), ' ');
const prefixed = (...prefixes: string[]) => fc.tuple(pick(...prefixes), line).map((parts) => parts.join(' '));
const block = fc.oneof(
  joined(line, '\n'),
  prefixed('#', '##', '###', '# <!-- fit -->'),
  joined(prefixed('-', '*', '1.', '1)', '  *', '>', '> -'), '\n'),
  fc.tuple(line, pick('<!-- Ask why -->', '<!-- _class: c -->')).map((parts) => parts.join(' ')),
  comment,
  joined(background, '\n').map((images) => `\n${images}\n`),
  pick('---', '***', '_ _ _', '-----'),
  pick('```\n---\n<!-- code -->\n```', '\n| a | b |\n|---|--:|\n| 1 | 2 |\n', '<style scoped>p { top: 0 }</style>'),
);
const deck = fc
  .tuple(fc.option(directive, { nil: '' }), fc.array(fc.tuple(block, pick('\n', '\n\n', '\n\n')), { maxLength: 14 }))
  .map(([setting, blocks]) => `---\nmarp: true\n${setting.replace('Week 1:', 'Week')}\n---\n${blocks.flat().join('')}`);

const declarations = (element, ...names: string[]) =>
  names.map((name) => new RegExp(`(?:^|;) ?${name}:([^;]*)`).exec(element.getAttribute('style') ?? '')?.[1]);

/** Tags, text, steps and the sizes of images. */
function shapeOf(node): string {
  if (node.nodeType === 3) return node.textContent.replace(/\s+/g, '');
  const tag = node.localName;
  if (node.nodeType !== 1) return '';
  if (tag === 'pre') return `<pre>${textOf(node)}</pre>`;
  if (tag === 'img') return `<img ${node.getAttribute('alt')}|${declarations(node, 'width', 'height', 'filter')}>`;
  const isStep = node.hasAttribute('data-marpit-fragment') || node.classList.contains('fragment');
  const isFitted = node.hasAttribute('data-auto-scaling') || node.classList.contains('marp-fit');
  return `<${tag}${isStep ? ' step' : ''}${isFitted ? ' fit' : ''}>${[...node.childNodes].map(shapeOf).join('')}</>`;
}

const describeSlide = (section, pictures, split, notes) => ({
  content: [...section.childNodes].map(shapeOf).join(''),
  class: section.getAttribute('class') ?? '',
  page: ['', '-total'].map((suffix) => section.getAttribute(`data-marpit-pagination${suffix}`)),
  color: declarations(section, 'color'),
  pictures: [...pictures].map((picture) => {
    // Marp leaves the default size to its stylesheet.
    const [size = 'cover', filter] = declarations(picture, 'background-size', 'filter');
    return [size, filter];
  }),
  split,
  notes: notes.join('').replace(/\s+/g, ''),
});

const marp = new Marp({ script: false, emoji: { shortcode: true, unicode: false } });

function byMarp(source: string) {
  const { html, comments } = marp.render(source);
  return [...parseHTML(html).document.querySelectorAll('svg[data-marpit-svg]')].map((svg, index) => {
    const section = svg.querySelector('section[id]');
    const split = [
      section.getAttribute('data-marpit-advanced-background-split'),
      ...declarations(section, '--marpit-advanced-background-split'),
    ];
    return describeSlide(section, svg.querySelectorAll('figure'), split, comments[index]);
  });
}

async function byLectern(source: string) {
  const { slides, messages } = await renderAgain(source);
  expect(messages).toEqual([]);
  return slides.map((slide) => {
    const section = slide.querySelector('marp-section:not([data-layer=background])');
    const split = [section.getAttribute('data-split'), ...declarations(section, '--marp-split')];
    const notes = [...slide.querySelectorAll('.notes')].map(textOf);
    return describeSlide(section, slide.querySelectorAll('[data-direction] > div'), split, notes);
  });
}

test('generated decks agree with Marp in text and structure', { timeout: 0 }, async () => {
  const agrees = fc.asyncProperty(deck, async (source) => {
    expect(await byLectern(source)).toEqual(byMarp(source));
  });
  await fc.assert(agrees, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
});

import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { renderDeck, textOf } from '../../support/deck.ts';

const PIECES = [
  ...[1, 1, 2, 2, 2, 3, 4].map((level) => (word) => `${'#'.repeat(level)} ${word}`),
  (word) => `${word}\n=====`,
  (word) => `${word}\n-----`,
  (word) => `## *${word}* {.wide #${word}}`,
  (word) => `Prose with ${word}.`,
  (word) => `- ${word}\n- more`,
  (word) => `\`\`\`r\n# ${word}\n\n---\n\`\`\``,
  (word) => `> ## ${word}\n>\n> quoted`,
  (word) => `Before.\n\n::: {.columns}\n::: {.column}\n##### ${word}\n\ntext\n:::\n:::`,
  (word) => `Before.\n\n---\n\nAfter ${word}.`,
  (word) => `Before.\n\n* * *\n\n## ${word}`,
];
const LEVELS = [undefined, undefined, 1, 2, 3];

const documents = fc
  .sample(fc.tuple(fc.array(fc.constantFrom(...PIECES), { minLength: 4, maxLength: 14 }), fc.constantFrom(...LEVELS)), {
    seed: 7,
    numRuns: 60,
  })
  .map(([pieces, level]) => ({
    markdown: pieces.map((piece, index) => piece(`word${index}`)).join('\n\n') + '\n\n#### End\n\ntext',
    level,
  }));

/** The marked words on a slide show where it starts and ends. */
const wordsIn = (text: string) => text.match(/word\d+/g) ?? [];

function slidesByPandoc(markdown: string, level?: number) {
  const html = execFileSync('pandoc', ['--to', 'slidy', ...(level ? [`--slide-level=${level}`] : [])], {
    input: markdown,
    encoding: 'utf8',
  });
  return [...parseHTML(`<body>${html}</body>`).document.querySelectorAll('.slide:not(.slide .slide)')].map((slide) => {
    const first = slide.firstElementChild;
    return { title: /^H\d$/.test(first?.tagName) ? textOf(first) : '', text: textOf(slide) };
  });
}

test.each(documents)('heading-split document %# has the slides that pandoc gives it', async ({ markdown, level }) => {
  const { slides, titles } = await renderDeck(
    `---\noutput: slidy_presentation\nslideLevel: ${level ?? 'auto'}\n---\n\n${markdown}`,
  );
  // Two differences are meant. We drop empty slides, and we keep what pandoc leaves outside every slide: a subheading
  // straight under a section's heading.
  const theirs = slidesByPandoc(markdown, level).filter(({ text }) => text);
  const placed = new Set(theirs.flatMap(({ text }) => wordsIn(text)));
  const ours = slides.map((slide, index) => [titles[index], wordsIn(textOf(slide)).filter((word) => placed.has(word))]);
  expect(ours, markdown).toEqual(theirs.map(({ title, text }) => [title, wordsIn(text)]));
});

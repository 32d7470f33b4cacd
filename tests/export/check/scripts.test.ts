import { beforeAll, expect, test } from 'vitest';
import { inDecks, lectern } from '../../cli/support.ts';
import { makeSite } from '../../support/astro.ts';

const FAULTY = `## Sound

\`\`\`old
how: late
\`\`\`

\`\`\`island
how: fine
\`\`\`

\`\`\`beside
height: 20
\`\`\`

---

## Blank

\`\`\`old
how: never
\`\`\`

\`\`\`island
how: never
\`\`\`

---

## Thrown

\`\`\`old
how: throw
\`\`\`

\`\`\`island
how: throw
\`\`\`

<script>
var sound = 1;
missing();
</script>

<script>
var = 1;
</script>
`;
const LONG = Array.from({ length: 60 }, (_, index) => `- point ${index}`).join('\n');

let result;
const entries = (list: string, deck: string) =>
  result[list]
    .filter(({ file }) => file === `src/decks/${deck}`)
    .map(({ line, slide, kind, message }) => `${line} ${slide} ${kind}: ${message}`);

beforeAll(async () => {
  const site = makeSite(
    inDecks({
      'faulty.deck.md': FAULTY,
      'own/talk.deck.md': `---\nframework: shower\n---\n\n## Long\n\n${LONG}`,
      'own/assets/js/broken.js': '\nabsent();',
      'remote.deck.md': `---\nframework: impressjs\n---\n\n<script src="https://example.org/lib.js"></script>\n<script>lib()</script>\n\n${LONG}`,
      'widgets/old/js/old.js': `function draw({ id, how }) {
        if (how === 'throw') throw new Error('No axis');
        const element = document.getElementById(id);
        element.innerHTML = '<svg><g></g></svg>';
        if (how === 'late') setTimeout(() => (element.innerHTML = '<svg><rect/></svg>'), 300);
      }`,
      'widgets/old/layouts/chart.html': '<script>\ndraw({{{ chartParams }}})\n</script>',
      'widgets/beside/layouts/chart.html': '<p>Drawn beside the container</p>',
      'widgets/island/config.yml': 'island:\n  module: island.js',
      'widgets/island/island.js': `export default (element, { how }) => {
        if (how === 'throw') throw new Error('No scale');
        if (how === 'fine') element.append('Drawn');
      }`,
    }),
  );
  result = JSON.parse((await lectern(['check', '--json'], site)).stdout);
});

test('script errors and blank widgets are reported with their slide and line', () => {
  expect(entries('findings', 'faulty.deck.md')).toEqual([
    '19 2 blank-widget: The widget "old" drew nothing.',
    '23 2 blank-widget: The widget "island" drew nothing.',
    '31 3 script-error: A script failed in old.js:2: No axis',
    '31 3 blank-widget: The widget "old" drew nothing.',
    '35 3 script-error: The widget "island" failed: No scale',
    '41 3 script-error: A script failed: missing is not defined',
    expect.stringMatching(/^45 3 script-error: A script failed: Unexpected token/),
  ]);
});

test('an error outside the slides names its file, and overflow is found under Shower', () => {
  expect(entries('findings', 'own/talk.deck.md')).toEqual([
    '1 null script-error: A script failed in broken.js:2: absent is not defined',
    expect.stringContaining('1 overflow'),
  ]);
});

test('an error in a deck that wanted a script from another host is only a notice', () => {
  expect(entries('notices', 'remote.deck.md')).toEqual(['6 1 notice: A script failed: lib is not defined']);
  expect(entries('findings', 'remote.deck.md')).toEqual([expect.stringContaining('1 overflow')]);
});

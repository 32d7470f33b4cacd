import { deckOf } from './support.ts';

export const THEMES = ['academic', 'seminar', 'bold', 'contrast'];

const COAST = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1600 900" width="1600" height="900">
<linearGradient id="sky" x2="0" y2="1"><stop stop-color="#27407a"/><stop offset=".65" stop-color="#f7b27a"/></linearGradient>
<rect width="1600" height="900" fill="url(#sky)"/><circle cx="880" cy="500" r="110" fill="#fff1c9"/>
<path d="M0 560h1600v340H0z" fill="#2d6386"/><path d="M0 680q200-60 400 0t400 0 400 0 400 0v220H0z" fill="#1d4666"/>
<path d="M0 790q200 50 400 0t400 0 400 0 400 0v110H0z" fill="#122f49"/></svg>`;

/** Each kind of slide that a theme styles. */
export const themeDeck = (theme: string) =>
  deckOf(
    `title: How tides work\nsubtitle: The Moon, the Sun and the shape of a bay\nauthor: Statistics staff\ndate: Week 3\nfooter: Coastal science\ntheme: ${theme}`,
    '--- &agenda #agenda\n\n## Today',
    '--- .segue #forces\n\n# Two forces',
    '--- #text\n\n## Why there are two tides a day\n\n- The Moon pulls **hardest** on the near side\n- The Earth turns under both [bulges](#forces)\n\n::: {.theorem}\nThe tidal force falls with the cube of distance: $F \\propto M / d^3$.\n:::',
    '--- &twocol #code\n\n## A model in two terms\n\n*** =left\n\n```python\n# Height in metres\ndef tide(t):\n    return 1.9 * cos(t / 1.98)\n```\n\n::: callout-tip\nFit `M2` first.\n:::\n\n*** =right\n\n| Term | Hours |\n|---|--:|\n| Moon | 12.42 |\n| Sun | 12.00 |\n\n> Time and tide wait for no one.',
    '--- .segue .dark #measuring\n\n# Measuring the sea',
    '--- #chart\n\n## Range by harbour\n\n```chart\ntype: bar\ndata: range.csv\n```',
    '--- &picture-left .cover #left\n\n## Spring tides\n\n![The sun sets over the sea](coast.svg)\n\nSun and Moon line up twice a month.',
    '--- &picture-right #right\n\n## Neap tides\n\n![The sun sets over the sea](coast.svg)\n\n- They pull at right angles\n- The range is small',
    '--- &picture-full #full\n\n## Slack water\n\n![The sun sets over the sea](coast.svg)\n\nFor a few minutes, nothing moves.',
    '--- &big-number #number\n\n## 50 min\n\nHigh tide comes this much later each day',
    '--- .segue #practice\n\n# Practice',
    '--- &radio #quiz\n\n## Which pulls harder?\n\n1. The Sun\n2. _The Moon_\n\n*** .hint\nThink of distance.',
    '--- &tabs #tabs\n\n## Two coasts\n\n***\n\n### Open\n\nA small range.\n\n***\n\n### Funnel\n\nA large one.',
  );

export const THEME_FILES = {
  'coast.svg': COAST,
  'range.csv': 'Harbour,Spring,Neap\nNorth,6.1,3.2\nEast,4.4,2.1\nSouth,2.8,1.5\n',
};

import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite, makeSite, tryBuild } from '../support/astro.ts';
import { openPage, serve } from '../support/browser.ts';
import { textOf, textsOf } from '../support/deck.ts';
import { listFiles, PNG } from '../support/files.ts';

const INTEGRATIONS = ['@astrojs/mdx', '@astrojs/preact'];

const PARTS = {
  'package.json': '{"type":"module","dependencies":{"@astrojs/preact":"*"}}',
  'src/parts/Card.astro': `<div class="card"><b>{Astro.props.title}</b><slot /><footer><slot name="foot" /></footer></div>
<style>.card { color: rgb(4, 5, 6) }</style>
<script>document.documentElement.dataset.cards = String(document.querySelectorAll('.card').length)</script>`,
  'src/parts/Badge.astro': '<mark class="fragment"><slot /></mark><style>mark { outline: 7px solid }</style>',
  'src/parts/Each.astro': `{Astro.props.of.map((item) => <Fragment set:html={Astro.slots.render('default', [item])} />)}`,
  'src/parts/Plot.astro': `---\nimport { Widget } from 'astro-lectern/components';\n---\n<Widget name="sum" params={{ data: 'n.csv' }} />`,
  'src/parts/n.csv': 'n\n20\n22',
  'src/parts/Counter.jsx': `import { useState } from 'preact/hooks';
export default function Counter({ start, children }) {
  const [count, set] = useState(start);
  return <button onClick={() => set(count + 1)}>{children} {count}</button>;
}`,
  'src/parts/Late.jsx': `import './late.css';\nexport default () => <i class="late">late</i>;`,
  'src/parts/late.css': '.late { word-spacing: 9px }',
  'src/parts/Secret.jsx': `export default () => <i>hidden island</i>;`,
  'src/decks/widgets/sum/config.yml': 'sum:\n  render: render.js\n  css: sum.css\n  detect: {tag: [Sum]}',
  'src/decks/widgets/sum/sum.css': 'output { color: teal }',
  'src/decks/widgets/sum/render.js':
    'export const render = ({ id, params }, { table }) => ({ html: `<output id="${id}">${table(params.data).rows().reduce((sum, { n }) => sum + n, 0)}</output>` });',
};

const TALK = String.raw`---
title: Talk
course: Stats *101* <b>
layout: deck
---
import Card from '../parts/Card.astro';
import Badge from '../parts/Badge.astro';
import Each from '../parts/Each.astro';
import Plot from '../parts/Plot.astro';
import Counter from '../parts/Counter.jsx';
import Late from '../parts/Late.jsx';
import dot from './dot.png';

export const rows = [
  { n: frontmatter.first },

  { n: 2 },
];

--- {id: text, class: [a, b]}

## Welcome to {frontmatter.course}

Sum {rows[0].n + rows[1].n}, {'}'}, $e^{i}$, ~{x}~, {{page.title}}, [big]{.big}, \{x\}{/* unseen */}. <!-- { -->

$$
\frac{a}{b}
$$

--- #cards &twocol

## Cards

*** =left

<Card title={'One'}>
    ### Inside

    - *a* <Badge>new $x$</Badge>
    - b

    <Card title="Two">text</Card>

    <span slot="foot">The end</span>
</Card>

*** =right

Before
<Each of={[1, 2]}>{(n) => <u>{n}</u>}</Each>
After

--- #islands

<Counter start={3} client:load>Clicks</Counter>

<Late client:only="preact" />

--- #html

<table>
  <tbody>
    {rows.map(({ n }) => <tr><td>don't {n}</td></tr>)}
  </tbody>
</table>

<img src="dot.png" width={rows.length} className="own" alt="" />
<img src={dot.src} alt="" />

<div style={{ marginTop: 3 + 'px' }}>
    Some **bold**
</div>

<style>{~.own { opacity: 0.5 }~}</style>

--- #widgets

<Sum data={rows} />

<Plot />

<Sum data="n.csv" />
`.replaceAll('~', '`');

describe('a .deck.mdx', () => {
  let site, document;
  beforeAll(async () => {
    site = await buildSite(
      {
        ...PARTS,
        'src/decks/talk.deck.mdx': TALK,
        'src/decks/config.yml': 'first: 1',
        'src/decks/dot.png': PNG,
        'src/decks/n.csv': 'n\n7',
        'src/decks/plain.deck.md': '# Plain',
        'src/decks/été two/index.deck.mdx': `import Badge from '../../parts/Badge.astro';\nimport Secret from '../../parts/Secret.jsx';

# Other <Badge>one</Badge>\n\n*** =pnotes\n\n{'hidden words'} <Secret client:load />`,
        'src/decks/draft.deck.mdx': `---\ndraft: true\n---\nimport Secret from '../parts/Secret.jsx';\n\n<Secret client:load />`,
      },
      { integrations: INTEGRATIONS, astro: { base: '/stats' }, lectern: { notes: false, strict: true } },
    );
    document = site.page('decks/talk/index.html');
  });

  test('splits as any deck, with no slide for its imports', () => {
    const ids = [...document.querySelectorAll('[data-slide-num]')].map(({ id }) => id);
    expect(ids).toEqual(['slide-0', 'text', 'cards', 'islands', 'html', 'widgets']);
    expect(document.querySelector('#text').className).toContain('a b');
    expect(site.read('decks/talk/index.html')).not.toMatch(/mdx|unseen/);
  });

  test('shows expressions as text, and leaves the braces of the deck language alone', () => {
    expect(textsOf(document, '#text h2')).toEqual(['Welcome to Stats *101* <b>']);
    expect(textOf(document.querySelector('#text p'))).toMatch(/^Sum 3, }, ei.*, {x}, Talk, big, {x}\.$/);
    expect(document.querySelectorAll('#text math')).toHaveLength(2);
    expect(textsOf(document, '#text .big')).toEqual(['big']);
  });

  test('gives components their indented Markdown, named slots and function children', () => {
    const card = document.querySelector('#cards .column > .card');
    expect([...card.querySelectorAll(':scope > :not(script)')].map(({ localName }) => localName)).toEqual([
      'b',
      'h3',
      'ul',
      'div',
      'footer',
    ]);
    expect(card.querySelector('li em + mark[data-fragment-index="0"] math')).not.toBeNull();
    expect(textsOf(card, '.card')).toEqual(['Twotext']);
    expect(textOf(card.lastElementChild)).toBe('The end');
    expect(textsOf(document, '#cards .column + .column > *')).toEqual(['Before', '1', '2', 'After']);
  });

  test('takes expressions in HTML, and still resolves the paths written there', () => {
    expect(textsOf(document, '#html tbody td')).toEqual(["don't 1", "don't 2"]);
    const [own, imported] = document.querySelectorAll('#html img');
    expect([own.className, own.getAttribute('width')]).toEqual(['own', '2']);
    expect(own.getAttribute('src')).toMatch(/^\/stats\/_astro\/lectern\/dot\./);
    expect(imported.getAttribute('src')).toMatch(/^\/stats\/_astro\/dot\./);
    expect(textsOf(document, '#html [style="margin-top:3px"] strong')).toEqual(['bold']);
    expect(textsOf(document, '#html style')).toEqual(['.own { opacity: 0.5 }']);
  });

  test('shares ids and assets between widget tags and the widgets inside components', () => {
    const outputs = [...document.querySelectorAll('output')];
    expect(outputs.map(textOf)).toEqual(['3', '42', '7']);
    expect(new Set(outputs.map(({ id }) => id)).size).toBe(3);
    expect(document.querySelectorAll('link[href*=sum]')).toHaveLength(1);
  });

  test('runs scoped styles, scripts and islands in the browser', async () => {
    const { page, faults } = await openPage(`${await serve(site.dist, '/stats')}/decks/talk/#islands`);
    await page.locator('astro-island:not([ssr]) button').click();
    await page.getByText('Clicks 4').waitFor();
    const styleOf = (selector, name) =>
      page
        .locator(selector)
        .first()
        .evaluate((element, name) => getComputedStyle(element)[name], name);
    expect(await styleOf('.card', 'color')).toBe('rgb(4, 5, 6)');
    expect(await styleOf('.late', 'wordSpacing')).toBe('9px');
    expect(await page.locator('html').getAttribute('data-cards')).toBe('2');
    expect(faults).toEqual([]);
  });

  test('keeps its components’ CSS out of other decks', () => {
    const cssOf = (path: string) => {
      const links = [...site.page(path).querySelectorAll('link[rel=stylesheet]')];
      return site.read(path) + links.map((link) => site.read(decodeURI(link.getAttribute('href')).slice(7))).join('');
    };
    expect(cssOf('decks/été-two/index.html')).toMatch(/outline: ?7px/);
    expect(cssOf('decks/été-two/index.html')).not.toMatch(/\.card\[|\.late/);
    expect(cssOf('decks/plain/index.html')).not.toMatch(/outline: ?7px|\.card\[|\.late/);
  });

  test('leaves no trace of notes or drafts', () => {
    const files = listFiles(site.dist);
    expect(files.filter((file) => /Secret|draft/.test(file) || /hidden (words|island)/.test(site.read(file)))).toEqual(
      [],
    );
  });
});

test('lists the errors of all MDX decks on their true lines', async () => {
  const deck = (body: string) => `---\ntitle: T\n---\n\n# One\n\n---\n\n${body}`;
  const { status, output } = await tryBuild(
    makeSite(
      {
        ...PARTS,
        'src/parts/Broken.astro': `---\nthrow new Error('no luck');\n---`,
        'src/decks/a.deck.mdx': deck('{1}\n\nThe set {a b}'),
        'src/decks/b.deck.mdx': deck('{1}\n{nothing.here}'),
        'src/decks/c.deck.mdx': deck(`import Card from '../parts/Card.astro';\n\n<Cards />`),
        'src/decks/d.deck.mdx': deck(`import Card from './Card.astro';\n\n<Card />`),
        'src/decks/e.deck.mdx': deck(`import Broken from '../parts/Broken.astro';\n\n<Broken\n/>\n\n![](gone.png)`),
        'src/decks/f.deck.mdx': deck(`export const a = [].b.c;\n\n{a}`),
        'src/decks/g.deck.mdx': deck(`text\n\n<Sum data={'gone' + '.csv'} />`),
        'src/decks/h.deck.mdx': deck(`text\n\n<Counter client:load />`),
        'src/decks/j.deck.mdx': `---\nonefile: true\n---\nimport Counter from '../parts/Counter.jsx';\n\n<Counter client:load />`,
        'src/decks/i.DECK.MDX': deck('text'),
      },
      { integrations: INTEGRATIONS },
    ),
  );
  expect(status).toBe(1);
  for (const message of [
    'a.deck.mdx:11: This {expression} is not valid JavaScript',
    'b.deck.mdx:10: This {expression} failed: nothing is not defined',
    'c.deck.mdx:11: There is no component <Cards>.\n  Did you mean "Card"?',
    'd.deck.mdx:9: There is no module "./Card.astro".',
    'e.deck.mdx:11: <Broken> failed: no luck',
    'e.deck.mdx:14: There is no image "gone.png".',
    'f.deck.mdx:9: The imports or exports of this deck failed',
    'g.deck.mdx:11: There is no data file "gone.csv"',
    'h.deck.mdx:11: The island <Counter> is not imported.',
    'j.deck.mdx:1: This deck is not one file',
    'i.DECK.MDX:1: Astro reads MDX only from files that end in .mdx.',
  ]) {
    expect(output).toContain(message);
  }
  expect(output).not.toContain('Stack trace');
});

test('says how to get MDX when the site has none', async () => {
  const { status, output } = await tryBuild(makeSite({ 'src/decks/a.deck.mdx': '# {1 + 1}' }));
  expect(status).toBe(1);
  expect(output).toContain(
    'src/decks/a.deck.mdx:1: A .deck.mdx deck needs the @astrojs/mdx integration.\n  Run `npx astro add mdx`',
  );
});

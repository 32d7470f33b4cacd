import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openSite, renderDeck, renderEntry, textsOf } from '../../support/deck.ts';
import { REPOSITORY } from '../../support/files.ts';

const source = (frontMatter: string, body = '## Tides') => `---\nframework: revealjs\n${frontMatter}\n---\n\n${body}`;
const optionsOf = ({ document }) => JSON.parse(document.querySelector('#revealjs-options').textContent);
const backgroundOf = ({ html }) => /--r-background-color:([^;]+)/.exec(html)[1];

/** Several decks in one site, which bundles the framework once. */
async function renderAll(frontMatters: string[]) {
  const site = openSite(Object.fromEntries(frontMatters.map((text, index) => [`${index}.deck.md`, source(text)])));
  const decks = [];
  for (const entry of site.decks) decks.push(await renderEntry(site, entry));
  return decks;
}

describe('themes', () => {
  test("each of reveal.js's themes is light in weight and names no other host", async () => {
    const names = readdirSync(join(REPOSITORY, 'node_modules/reveal.js/dist/theme')).map((file) =>
      basename(file, '.css'),
    );
    expect(names.length).toBeGreaterThan(10);
    for (const deck of await renderAll(names.map((name) => `revealjs: {theme: ${name}}`))) {
      const sheets = [...deck.document.querySelectorAll('link[rel=stylesheet]')].map(({ href }) => deck.asset(href));
      expect(deck.messages).toEqual([]);
      expect(deck.html).toContain('.reveal h1');
      expect(deck.html.length).toBeLessThan(12_000);
      expect([deck.html, ...sheets].join()).not.toMatch(/@import|url\(["']?(https?:)?\/\//);
    }
  });

  test("Slidify's names work in any case, and `theme` counts where reveal.js has it", async () => {
    const decks = await renderAll([
      'revealjs: {theme: Default}',
      'revealjs: {theme: Sky}',
      'revealjs: {theme: solarized}\ntheme: dark',
      'theme: dark',
      'theme: night',
      'theme: auto',
      'revealjs:',
    ]);
    expect(decks.map(backgroundOf)).toEqual(['#1c1e20', '#f7fbfc', '#fdf6e3', '#191919', '#111', '#fff', '#fff']);
    expect(decks.map(({ html }) => /:root\{color-scheme:(\w+)/.exec(html)[1]).join(' ')).toBe(
      'dark light light dark dark light light',
    );
    expect(decks.flatMap(({ messages }) => messages)).toEqual([]);
  });

  test('an unknown theme warns at its key, and cannot name a file', async () => {
    const [misspelt, path] = await renderAll(['revealjs: {theme: solarised}', 'revealjs: {theme: ../reveal}']);
    expect(misspelt.messages).toEqual(['0.deck.md:3: reveal.js has no theme "solarised", so this deck has "white".']);
    expect(misspelt.diagnostics[0].hint).toMatch(/^Did you mean "solarized"\? The themes are beige, /);
    expect([backgroundOf(path), path.messages.length]).toEqual(['#fff', 1]);
  });
});

describe('options', () => {
  test('are read as Slidify, pandoc and Quarto decks write them', async () => {
    const deck = await renderDeck(
      source(`revealjs: {center: "false", transition: linear, slideNumber: "true", auto-slide: "5000", loop: TRUE,
        background_transition: Zoom, controlsLayout: edges, rollingLinks: true, progress: }`),
    );
    expect(deck.messages).toEqual([]);
    expect(optionsOf(deck)).toEqual({
      center: false,
      transition: 'slide',
      slideNumber: true,
      autoSlide: 5000,
      loop: true,
      backgroundTransition: 'zoom',
      controlsLayout: 'edges',
    });
  });

  test('an unknown option or transition warns, and values stay text', async () => {
    const deck = await renderDeck(
      source('revealjs: {centre: false, transition: faed, dependencies: x, slideNumber: "</script><b>"}'),
    );
    expect(deck.messages.toSorted()).toEqual([
      'talk.deck.md:3: "centre" is not an option under "revealjs", so it is ignored.',
      'talk.deck.md:3: "dependencies" is not an option under "revealjs", so it is ignored.',
      'talk.deck.md:3: reveal.js has no transition "faed", so this deck has "slide".',
    ]);
    expect(optionsOf(deck)).toEqual({ transition: 'slide', slideNumber: '</script><b>' });
  });
});

test('a vertical slide has one number, and a section for each block', async () => {
  const body = '--- &vertical ds:soothe\n\n## Top\n\n*** #low bg:navy\n\n## Low\n\n*** ds:alert\n\n## Lower';
  const { slides, messages } = await renderDeck(source('', body));
  expect([messages, slides.length, slides[0].dataset.state]).toEqual([[], 1, 'soothe']);
  const [low, lower] = slides[0].querySelectorAll('section');
  expect([low.id, low.dataset.backgroundColor, lower.dataset.state]).toEqual(['low', 'navy', 'alert']);
});

test("changing only `framework` keeps the slides, also with a user's own layout", async () => {
  const layout = '<slide class="{{ slide.class }}"><hgroup>{{{ slide.header }}}</hgroup><article>{{{ slide.content }}}';
  const files = { 'assets/layouts/boxed.html': `${layout}<p class="stamp">Draft</p></article></slide>` };
  const body = '## A\n\n$x^2$\n\n--- &boxed #b .wide\n\n## B\n\n> - one\n\n--- &twocol\n\n## C\n\n*** =left\n\nL';
  const [usual, reveal] = await Promise.all(
    ['lectern', 'revealjs'].map((name) => renderDeck(`---\ntitle: T\nframework: ${name}\n---\n\n${body}`, files)),
  );
  const summary = ({ slides }) =>
    slides.map((slide) => [slide.id, slide.dataset.slideNum, textsOf(slide, 'h2, math, .fragment, .stamp, .column')]);
  expect(summary(reveal)).toEqual(summary(usual));
  expect(reveal.document.querySelectorAll('.reveal > .slides > section')).toHaveLength(4);
  expect(textsOf(reveal.document, 'section#b.wide > article > .stamp')).toEqual(['Draft']);
});

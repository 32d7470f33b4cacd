// Draws formulas with the slices and with the whole font, in each engine, and compares the pixels.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import subsetFont from 'subset-font';
import { beforeAll, expect, test } from 'vitest';
import { MATH_FONT } from '../../../scripts/fonts/plan.mjs';
import { openPage, serve } from '../../support/browser.ts';
import { openSite } from '../../support/deck.ts';
import { makeFolder, REPOSITORY } from '../../support/files.ts';
import { openInFirefox } from '../../support/firefox.ts';
import { openInWebKit } from '../../support/webkit.ts';

const TALL = String.raw`\begin{matrix}a\\b\\c\\d\end{matrix}`;
const DECKS = {
  common: String.raw`
\left(${TALL}\right) \left[${TALL}\right] \left\{${TALL}\right\} \left|${TALL}\right| \left\|${TALL}\right\|
\left\langle${TALL}\right\rangle \left\lfloor${TALL}\right\rceil \big(\Big[\bigg\{\Bigg|
\sqrt{x} \sqrt[3]{\frac{a}{b}} \sqrt{${TALL}}
\sum_{i=1}^n \prod_j \int_0^\infty \iint_D \bigcup_k \bigcap_k
\overbrace{a+b+c+d+e}^{n} \underbrace{x+y+z+w}_{m} \overline{AB} \underline{CD}
\hat\beta \bar{x} \tilde{y} \vec{v} \dot{x} \ddot{x} \check{c} \breve{u} \acute{e} \grave{e}
\widehat{xyz} \widetilde{xyz} \overrightarrow{ABC} \xrightarrow{n\to\infty}
f'(x) f''(h) \alpha\theta\epsilon\phi\Gamma\Omega \partial\nabla \sin\log \mathbb{R} \ell \neq \le \not\sim
\begin{cases}1&\text{if } x>0\\0&\text{otherwise}\end{cases} \binom{n}{k}`,
  letters: String.raw`
\mathbf{X}^\top\mathbf{y}_1 \boldsymbol{\beta}^2 \left(${TALL}\right) \sqrt{\mathbf{A}} \sum_i \underbrace{\mathbf{a+b+c}}
a \implies b \iff c \uparrow d \Downarrow e \nearrow f \longrightarrow g \rightleftharpoons \llbracket x \rrbracket`,
  // Rare operators and letters, but no rare negation, which leaves the slice of arrows with nothing of its own.
  operators: String.raw`
\oint_C \mathbf{X} \sqrt{x} \left(${TALL}\right) \underbrace{a+b+c}_n \xrightarrow{d}
\left[${TALL}\right] \left\{${TALL}\right\} \sqrt{${TALL}} \sum_{i=1}^n \int_0^\infty \overbrace{a+b+c+d+e}^{n}
\prod_j \iint_D \bigoplus_k \widehat{xyz} \mathcal{NL} \mathbf{ABCDEFGH} \boldsymbol{\beta}`,
  rare: String.raw`
\oint_C \iiint_V \bigoplus_i \bigotimes_i \coprod_i \bigvee_i \bigwedge_i \sum_i
\left\llbracket${TALL}\right\rrbracket \left\Uparrow${TALL}\right\downarrow \left(${TALL}\right)
\mathbf{X}^\top\mathbf{y}_1 \boldsymbol{\beta}^2 \boldsymbol{x} \hat{\mathbf{v}} \bar{\mathcal{X}} \mathbf{1}
\mathcal{NL} \mathscr{F} \mathfrak{g} \mathbb{I} \mathsf{T} \mathtt{x} \varGamma \imath \aleph \hbar
a \oplus b \preceq c \hookrightarrow d \implies e \nsubseteq f \square \text{año Ж} \not\supset \not\prec
\overleftrightarrow{ABC} \overgroup{abc} \sqrt{\mathbf{A}} \ce{A <=> B}`,
};
const INLINE = [
  'So ($x+y$) is [$z$]; “$ab$”, ',
  'It is $x+y$, or $z$. If $b$? ',
  '$a+b$ $c+d$ ',
  '其中（$x+y$）是$z$。',
];
const RAW = '<math><mi mathvariant="bold-fraktur">g</mi><mo>&ltimes;</mo><mi mathvariant="script">B</mi></math>';

/** The same page with the whole math font, and with Temml's own primes. */
const WHOLE = `<style>@font-face { font-family: Whole; src: url(/whole.ttf) }
math { font-family: Whole, math } mo.tml-prime { font-family: Temml }</style>`;
/** Each formula has a box of its own, so that a difference in one moves no other. */
const BOXES =
  '<style>body { display: flex; flex-wrap: wrap; font-size: 24px; text-rendering: geometricPrecision } p { width: 620px; height: 150px; margin: 0 }</style>';
const SIZE = { width: 1280, height: 800 };

const ENGINES = {
  async Chromium(url: string) {
    const { page } = await openPage(url, { viewport: SIZE });
    return {
      goto: (address: string) => page.goto(address),
      evaluate: page.evaluate.bind(page),
      screenshot: (path: string) => page.screenshot({ path }),
    };
  },
  Firefox: (url: string) => openInFirefox(url, SIZE),
  WebKit: (url: string) => openInWebKit(url, SIZE),
};

let folder: string;
let origin: string;
beforeAll(async () => {
  const paragraphs = (lines: string) => lines.trim().replace(/.+/g, (line) => `$$${line}$$\n`);
  const site = openSite({
    'common.deck.md': paragraphs(DECKS.common),
    'letters.deck.md': paragraphs(DECKS.letters),
    'operators.deck.md': paragraphs(DECKS.operators),
    'inline.deck.md': INLINE.map((text) => text.repeat(8)).join('\n\n'),
    'rare.deck.md': `${paragraphs(DECKS.rare)}\n<p>${RAW}</p>`,
  });
  folder = makeFolder();
  for (const deck of site.decks) {
    const { html, diagnostics } = await site.render(deck);
    if (diagnostics.length) throw new Error(diagnostics[0].message);
    const sheets = html.match(/<link[^>]*\/(?:Temml-Local|math)\.[^>]*>/g).join('');
    if (deck.slug === 'inline') {
      const text = html.match(/<p>[^]*?<\/p>/g).join('');
      writeFileSync(join(folder, 'inline.html'), `<!doctype html><meta charset="utf-8">${sheets}${text}`);
      continue;
    }
    const formulas = html.match(/<math[^]*?<\/math>/g).map((formula) => `<p>${formula}</p>`);
    const page = `<!doctype html><meta charset="utf-8">${sheets}${BOXES}${formulas.join('')}`;
    writeFileSync(join(folder, `${deck.slug}-sliced.html`), page);
    writeFileSync(join(folder, `${deck.slug}-whole.html`), page.replace(BOXES, BOXES + WHOLE));
  }
  site.store.writeTo(join(folder, '_astro/lectern'));
  // The slices have no hints, and WebKit on Linux rounds the widths of letters by them.
  const whole = readFileSync(join(REPOSITORY, 'node_modules', MATH_FONT));
  const options = { keepAllGlyphs: true, noHinting: true, targetFormat: 'sfnt' };
  writeFileSync(join(folder, 'whole.ttf'), await subsetFont(whole, '', options));
  origin = await serve(folder);
});

/** Runs in the page. Drawing with one font can ask for the next. */
async function settle() {
  do {
    document.body.getBoundingClientRect();
    await document.fonts.ready;
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  } while (document.fonts.status === 'loading');
  return [...document.fonts]
    .filter(({ status }) => status === 'loaded')
    .map(({ family }) => family.replaceAll('"', ''));
}

/** How dark each pixel is, from 0 to 1. */
function inkOf(file: string) {
  const { data, width, height, channels, depth, palette } = decode(readFileSync(file));
  const pixels = new Float32Array(width * height);
  const white = 2 ** depth - 1;
  for (let index = 0; index < pixels.length; index++)
    pixels[index] = 1 - (palette ? palette[data[index]][0] / 255 : data[index * channels] / white);
  return { width, pixels };
}

/** How many dark pixels of one picture have no ink within `reach` pixels in the other. */
function strays({ pixels, width }, other: Float32Array, reach: number) {
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
  const steps = offsets.flatMap((down) => offsets.map((across) => down * width + across));
  return pixels.filter((ink, index) => ink > 0.6 && !steps.some((step) => other[index + step] > 0.15)).length;
}

/** Runs in the page. At many widths, lists the marks that lie on another line than their formula, and the lines that overflow. */
function badBreaks() {
  const found = new Set<string>();
  const range = new Range();
  const boxOf = (text: Text, at: number) => (
    range.setStart(text, at),
    range.setEnd(text, at + 1),
    range.getBoundingClientRect()
  );
  for (let width = 200; width < 400; width += 5) {
    for (const paragraph of document.querySelectorAll('p')) paragraph.style.width = `${width}px`;
    for (const paragraph of document.querySelectorAll('p')) {
      if (paragraph.scrollWidth > width) found.add(`overflow in ${paragraph.textContent.slice(0, 12)}`);
      for (const formula of paragraph.querySelectorAll('math')) {
        const { top, bottom } = formula.getBoundingClientRect();
        const isApart = (box: DOMRect) =>
          (box.top + box.bottom) / 2 < top - 4 || (box.top + box.bottom) / 2 > bottom + 4;
        const [before, after] = ['previousSibling', 'nextSibling'].map(
          (side) => formula.parentElement[side] ?? formula.parentElement.parentElement[side],
        );
        if (/[([“（]$/.test(before?.data) && isApart(boxOf(before, before.length - 1)))
          found.add(`after ${before.data.at(-1)}`);
        if (/^[)\]”,.;:?）。]/.test(after?.data) && isApart(boxOf(after, 0))) found.add(`before ${after.data[0]}`);
      }
    }
  }
  return [...found];
}

test.for(Object.keys(ENGINES))('%s keeps brackets and punctuation on the line of their formula', async (engine) => {
  const page = await ENGINES[engine](`${origin}/inline.html`);
  await page.evaluate(settle);
  expect(await page.evaluate(badBreaks)).toEqual([]);
});

test.for(Object.keys(ENGINES))('%s draws formulas as it does with the whole font', async (engine) => {
  const page = await ENGINES[engine](`${origin}/common-whole.html`);
  // WebKit on Linux fits widths to whole pixels, by stems that it measures in each file.
  const reach = engine === 'WebKit' ? 2 : 1;
  for (const name of Object.keys(DECKS)) {
    const draw = async (font: string) => {
      const file = join(folder, `${engine}-${name}-${font}.png`);
      await page.goto(`${origin}/${name}-${font}.html`);
      const loaded = await page.evaluate(settle);
      await page.screenshot(file);
      return { ...inkOf(file), loaded };
    };
    const [whole, sliced] = [await draw('whole'), await draw('sliced')];
    expect(whole.loaded).toContain('Whole');
    expect(sliced.loaded).toContain('Lectern Math');
    expect(whole.pixels.filter((ink) => ink > 0.6).length).toBeGreaterThan(3000);
    expect.soft([strays(whole, sliced.pixels, reach), strays(sliced, whole.pixels, reach)], name).toEqual([0, 0]);
  }
});

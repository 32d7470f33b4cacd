import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { parseTemplate, renderTemplate, TemplateError } from '../../integration/deck/templates/mustache.ts';
import { openSite, renderEntry } from '../support/deck.ts';
import { bibtexSoup, dataSoup, DIALECTS, settingsSoup, soup, wordedDeck } from './arbitraries.ts';

// For a longer search: FUZZ_RUNS=50000 FUZZ_SEED=2 npx vitest run tests/reliability/properties
const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };
/** The kinds of deck that longer searches have turned up: an unfinished tag, and properties that open math or a comment. */
const FOUND = ['<pre><iframe <svg><!-- --- \n\n--- &twocol', '--- .a$$\nx\n$$', '*** =a<!--\n-->'];
const dialects = fc.constantFrom(...DIALECTS);
const site = openSite({ 'a.deck.md': '', 'a.csv': '', 'a.bib': '' });

function render(content: string | Uint8Array) {
  writeFileSync(site.decks[0].file, content);
  return renderEntry(site);
}

/** A widget that "failed" has thrown. */
const unclear = (diagnostics) =>
  diagnostics.filter(({ line, hint, message }) => !line || !hint || / failed: /.test(message));

test('splitting and layouts lose no word', { timeout: 0 }, async () => {
  await fc.assert(
    fc.asyncProperty(wordedDeck, dialects, async ({ body, words }, dialect) => {
      const { document } = await render(`---\ndialect: ${dialect}\n---\n\n${body}`);
      const shown = [...document.querySelectorAll('[data-slide-num]')].map((slide) => slide.textContent).join(' ');
      expect(words.filter((word) => !shown.includes(word))).toEqual([]);
    }),
    runs,
  );
});

test('no deck throws, and each diagnostic has a line and a hint', { timeout: 0 }, async () => {
  await fc.assert(
    fc.asyncProperty(soup, fc.option(dialects), async (body, dialect) => {
      const { diagnostics, html, outline, document } = await render(
        dialect ? `---\ndialect: ${dialect}\n---\n${body}` : body,
      );
      expect(unclear(diagnostics)).toEqual([]);
      expect(html).not.toMatch(/[\uFDD0-\uFDD2]/);
      if (diagnostics.some(({ severity }) => severity === 'error')) return;
      expect(document.querySelectorAll('[data-slide-num]')).toHaveLength(outline.length);
      expect(document.querySelector('[data-slide-num] [data-slide-num]')).toBeNull();
    }),
    { ...runs, examples: FOUND.map((body) => [body, null]) },
  );
});

test('no front matter throws', { timeout: 0 }, async () => {
  await fc.assert(
    fc.asyncProperty(settingsSoup, async (settings) => {
      const { diagnostics } = await render(`---\ntheme: ${settings}\n---\n\n## A\n\n$x$ @a\n\n\`\`\`r\nx\n\`\`\``);
      expect(unclear(diagnostics)).toEqual([]);
    }),
    runs,
  );
});

test('no chart data throws, or is drawn as NaN', { timeout: 0 }, async () => {
  const fences = fc.constantFrom(
    'horizon',
    ...['line', 'area', 'bar', 'scatter', 'histogram'].map((type) => `chart\ntype: ${type}`),
  );
  await fc.assert(
    fc.asyncProperty(dataSoup, fences, async (data, fence) => {
      writeFileSync(join(site.decksFolder, 'a.csv'), data);
      const { diagnostics, html } = await render(`\`\`\`${fence}\ndata: a.csv\n\`\`\``);
      expect(unclear(diagnostics)).toEqual([]);
      expect(html.match(/.{0,40}(NaN|Infinity).{0,20}/)).toBeNull();
    }),
    { ...runs, examples: ['1e-320', '1e308\n-1e308'].map((data) => [data, 'chart\ntype: scatter']) },
  );
});

test('no bibliography throws', { timeout: 0 }, async () => {
  await fc.assert(
    fc.asyncProperty(bibtexSoup, async (entries) => {
      writeFileSync(join(site.decksFolder, 'a.bib'), `@book{a,${entries}}`);
      const { diagnostics } = await render('---\nbibliography: a.bib\n---\n\n@a [@b, p. 3; -@a]');
      expect(unclear(diagnostics)).toEqual([]);
    }),
    runs,
  );
});

test('no template throws anything but a template error', { timeout: 0 }, () => {
  const pieces = [
    '{{',
    '}}',
    '{{{',
    '}}}',
    '#',
    '^',
    '/',
    '<',
    '>',
    '$',
    '&',
    '!',
    '=',
    'a',
    '.',
    ' ',
    '\n',
    '{{#a}}',
    '{{/a}}',
    '{{<a}}',
    '{{$a}}',
    '{{>a}}',
    '{{=| |=}}',
    '|',
  ];
  const render = (source: string) => {
    try {
      return renderTemplate(parseTemplate(source), { a: [{ a: 1 }, 'b'] }, () => parseTemplate(source));
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      return error.message;
    }
  };
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 20 }), (chosen) => {
      expect(render(chosen.join(''))).toBeTypeOf('string');
    }),
    runs,
  );
});

test('line ends and encodings do not change the page', { timeout: 0 }, async () => {
  const saves = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\uFEFF${text}`),
    (text) => iconv.encode(text, 'utf16le', { addBOM: true }),
    (text) => iconv.encode(text, 'utf16be', { addBOM: true }),
    (text) => iconv.encode(text, 'windows-1252'),
  );
  await fc.assert(
    fc.asyncProperty(wordedDeck, fc.constantFrom('\n', '\r\n', '\r'), saves, async ({ body }, lineEnd, save) => {
      const text = `---\ntitle: Le café d'été\n---\n\n${body}`;
      const clean = await render(text);
      expect((await render(save(text.replaceAll('\n', lineEnd)))).html).toBe(clean.html);
    }),
    { ...runs, numRuns: Math.ceil(runs.numRuns / 3) },
  );
});

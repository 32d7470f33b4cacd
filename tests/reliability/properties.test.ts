import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { parseTemplate, renderTemplate, TemplateError } from '../../integration/templates/mustache.ts';
import { openSite, renderEntry } from '../support/deck.ts';
import { DIALECTS, soup, wordedDeck } from './arbitraries.ts';

// For a longer search: FUZZ_RUNS=50000 FUZZ_SEED=2 npx vitest run tests/reliability/properties
const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };
const dialects = fc.constantFrom(...DIALECTS);
const site = openSite({ 'a.deck.md': '' });

function render(content: string | Uint8Array) {
  writeFileSync(site.decks[0].file, content);
  return renderEntry(site);
}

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
      // A widget that "failed" has thrown.
      expect(diagnostics.filter(({ line, hint, message }) => !line || !hint || / failed: /.test(message))).toEqual([]);
      expect(html).not.toMatch(/[\uFDD0-\uFDD2]/);
      if (diagnostics.some(({ severity }) => severity === 'error')) return;
      expect(document.querySelectorAll('[data-slide-num]')).toHaveLength(outline.length);
      expect(document.querySelector('[data-slide-num] [data-slide-num]')).toBeNull();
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

import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { renderDeck } from '../../support/deck.ts';

const FILES = {
  'config.yml': 'author: Équipe de statistique\njob: Université – Sciences\nnote:\n  text: À voir\n',
  'assets/layouts/boxed.html':
    '---\nlayout: slide\n---\n<div title="Encadré">{{{ slide.content }}} {{ page.note.text }}</div>\n',
  'sales.csv': 'année,ventes\n2020,3\n2021,5\n',
  'talk.deck.md': `---
title: Café statistics
url:
  assets: assets
---

## Naïve “means”

--- &boxed

## Größe

\`\`\`chart
type: line
data: sales.csv
x: année
y: ventes
\`\`\`
`,
};

const inYaml = (text: string, change: (yaml: string) => string) =>
  text.startsWith('author') ? change(text) : text.replace(/^---\n[^]*?\n---/, change);

const RESAVES: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  "Notepad's Unicode": (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true }),
  'UTF-16 with no mark': (text) => iconv.encode(text, 'utf16be'),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  'no final newline': (text) => text.trimEnd(),
  'blank lines first': (text) => `\n\n${text}`,
  tabs: (text) => inYaml(text, (yaml) => yaml.replace(/^ {2}|(?<=:) /gm, '\t')),
  'no-break spaces': (text) => inYaml(text, (yaml) => yaml.replace(/^ {2}|(?<=:) /gm, '\u00A0')),
  'trailing spaces': (text) => inYaml(text, (yaml) => yaml.replace(/$/gm, '  ')),
  'capitalised keys': (text) =>
    inYaml(text, (yaml) => yaml.replace(/^(title|author|job|layout)/gm, (key) => key.toUpperCase())),
};

async function render(resave = (text: string): string | Uint8Array => text) {
  const files = Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, resave(text)]));
  const { document, messages } = await renderDeck(files['talk.deck.md'], files);
  return {
    slides: [...document.querySelectorAll('[data-slide-num]')].map((slide) => String(slide).replace(/\n+/g, '\n')),
    messages,
  };
}

const clean = await render();

test('the clean files all show', () => {
  expect(clean.messages).toEqual([]);
  expect(clean.slides.join()).toMatch(/Café[^]*Équipe[^]*Université[^]*Naïve[^]*Encadré[^]*<svg[^]*À voir/);
});

test.each(Object.keys(RESAVES))('copies with %s give the same slides', async (name) => {
  expect(await render(RESAVES[name])).toEqual(clean);
});

test.each([
  ['UTF-8', Buffer.from('\uFEFF---\ntitle: Żółw i źrebię\n---\n## A'), []],
  [
    'Windows-1250',
    iconv.encode('---\ntitle: Żółw i źrebię\n---\n## A', 'windows-1250'),
    [expect.stringContaining('Windows-1250')],
  ],
])('a Polish title in %s reaches the title slide and the tab', async (_, bytes, expected) => {
  const { document, messages, titles } = await renderDeck(bytes);
  expect(document.querySelector('title').textContent).toContain('Żółw i źrebię');
  expect([document.querySelector('[data-generated] h1').textContent, titles, messages]).toEqual([
    'Żółw i źrebię',
    ['A'],
    expected,
  ]);
});

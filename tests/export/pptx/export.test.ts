import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { encode } from 'fast-png';
import { zipSync } from 'fflate';
import { DOMParser } from 'linkedom';
import { beforeAll, describe, expect, it } from 'vitest';
import { editPart, isOurPptx, textOf, unpack } from '../../../integration/export/pptx/archive.ts';
import { inDecks, lectern, pagesOf } from '../../cli/support.ts';
import { makeSite, run } from '../../support/astro.ts';
import { listFiles } from '../../support/files.ts';

const PICTURE = Buffer.from(encode({ width: 40, height: 20, channels: 1, data: new Uint8Array(800).fill(90) }));

const DECK = `---
title: Salt & pepper
---

## Lists

See [the web](https://example.org/?a=1&b=2) and [the quiz](#quiz).

- One $x^2$
  - Nested
    1. Deep
- Two

*** pnotes

Whispered & first

- second

---

## Parts

<table><tr><th colspan="2">Both</th></tr><tr><td>left</td><td>right</td></tr></table>

\`\`\`python
if a < b:
    pass
\`\`\`

![A grey square](grey.png)

$$\\frac{a}{b}$$

--- &radio #quiz bg:#112233

## Quiz

1. Wrong
2. _Right_

*** .explanation

Confidential
`;

const FILES = inDecks({
  'week-1/all.deck.md': DECK,
  'week-1/grey.png': PICTURE,
  'reveal.deck.md': '---\nframework: revealjs\n---\n\n## Revealed\n\n> - stepwise\n',
});

/** The elements with a tag, which may have a prefix. */
const all = (parent, tag: string) => [...parent.querySelectorAll('*')].filter(({ tagName }) => tagName === tag);
const words = (parent) => all(parent, 'a:t').reduce((text, { textContent }) => text + textContent, '');
const shapeOf = (slide, type: string) =>
  all(slide, 'p:sp').find((shape) => all(shape, 'p:ph')[0]?.getAttribute('type') === type);

describe('lectern pptx', () => {
  let root, output, file, parts;
  const xml = (name: string, from = parts) => new DOMParser().parseFromString(textOf(from, name), 'text/xml');
  const slide = (number: number) => xml(`ppt/slides/slide${number}.xml`);
  beforeAll(async () => {
    root = makeSite(FILES);
    ({ output } = await lectern(['pptx'], root));
    file = join(root, 'pptx/week-1/all.pptx');
    parts = unpack(readFileSync(file));
  });

  it('puts each title in a title placeholder, in any framework', () => {
    expect(output).toContain('week-1/all.pptx (4 slides)');
    const titles = [1, 2, 3, 4].map((number) => words(shapeOf(slide(number), 'title')));
    expect(titles).toEqual(['Salt & pepper', 'Lists', 'Parts', 'Quiz']);
    const revealed = xml('ppt/slides/slide1.xml', unpack(readFileSync(join(root, 'pptx/reveal.pptx'))));
    expect(['title', 'body'].map((type) => words(shapeOf(revealed, type)))).toEqual(['Revealed', 'stepwise']);
  });

  it('keeps a nested list in one text, with its levels and bullets', () => {
    const paragraphs = all(shapeOf(slide(2), 'body'), 'a:p').map((paragraph) => {
      const [properties] = all(paragraph, 'a:pPr');
      return [words(paragraph), properties.getAttribute('lvl'), properties.lastElementChild.tagName];
    });
    expect(paragraphs).toEqual([
      ['See the web and the quiz.', '0', 'a:buNone'],
      ['One x2', '0', 'a:buChar'],
      ['Nested', '1', 'a:buChar'],
      ['Deep', '2', 'a:buAutoNum'],
      ['Two', '0', 'a:buChar'],
    ]);
  });

  it('links to addresses and to slides', () => {
    const targets = all(xml('ppt/slides/_rels/slide2.xml.rels'), 'Relationship');
    const targetOf = (link) => targets.find((target) => target.getAttribute('Id') === link.getAttribute('r:id'));
    const found = all(slide(2), 'a:hlinkClick').map((link) => targetOf(link).getAttribute('Target'));
    expect(found.map((target) => target.replace('&amp;', '&'))).toEqual(['https://example.org/?a=1&b=2', 'slide4.xml']);
  });

  it('has notes, a paragraph each', () => {
    const notes = shapeOf(xml('ppt/notesSlides/notesSlide2.xml'), 'body');
    expect(all(notes, 'a:p').map(words)).toEqual(['Whispered & first', 'second']);
  });

  it('has tables, code as text, pictures with alt text and backgrounds', () => {
    const cells = all(slide(3), 'a:tc');
    expect(cells.map(words)).toEqual(['Both', '', 'left', 'right']);
    expect(cells[0].getAttribute('gridSpan')).toBe('2');
    expect(all(slide(3), 'a:p').map(words)).toEqual(expect.arrayContaining(['if a < b:', '    pass']));
    const alts = all(slide(3), 'p:pic').map((picture) => all(picture, 'p:cNvPr')[0].getAttribute('descr'));
    expect(alts).toEqual(['A grey square', 'a/b']);
    expect(Object.values(parts).some((bytes) => PICTURE.equals(bytes as Uint8Array))).toBe(true);
    expect(textOf(parts, 'ppt/slides/slide2.xml')).toContain('<p:bgPr><a:solidFill><a:srgbClr val="FFFFFF">');
  });

  it('hides the answer of a quiz', () => {
    const looks = all(slide(4), 'a:r').filter((found) => ['Wrong', 'Right'].includes(words(found)));
    const [wrong, right] = looks.map((found) => found.firstElementChild.toString());
    expect(looks).toHaveLength(2);
    expect(right).toBe(wrong);
    expect(Object.keys(parts).filter((name) => textOf(parts, name).includes('Confidential'))).toEqual([]);
  });

  it('opens in LibreOffice Impress', async () => {
    const profile = `-env:UserInstallation=${pathToFileURL(join(root, 'profile'))}`;
    await run('soffice', [profile, '--headless', '--convert-to', 'pdf', file], root);
    const pages = pagesOf(join(root, 'all.pdf'));
    expect(pages).toHaveLength(4);
    expect(pages[1]).toMatch(/Lists.*Nested.*1\. ?Deep/);
  });

  it('leaves a file that has been edited, unless forced, and obeys notes: false', async () => {
    const edited = { ...parts };
    editPart(edited, 'ppt/slides/slide2.xml', 'Nested', 'Mine');
    expect([parts, edited].map((found) => isOurPptx(zipSync(found)))).toEqual([true, false]);
    const other = makeSite(FILES, { lectern: { notes: false } });
    writeFileSync(file, zipSync(edited));
    const args = ['pptx', 'all', '--out', join(root, 'pptx')];
    expect((await lectern(args, other)).output).toMatch(/Nothing was written.*all\.pptx\n.*--force/);
    expect(textOf(unpack(readFileSync(file)), 'ppt/slides/slide2.xml')).toContain('Mine');

    await lectern([...args, '--force'], other);
    const forced = unpack(readFileSync(file));
    expect(textOf(forced, 'ppt/slides/slide2.xml')).toContain('Nested');
    expect(Object.keys(forced).filter((name) => textOf(forced, name).includes('Whispered'))).toEqual([]);
    expect(listFiles(join(root, 'pptx'))).toEqual(['reveal.pptx', 'week-1/all.pptx']);
  });
});

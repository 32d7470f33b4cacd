import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { encode } from 'fast-png';
import { zipSync } from 'fflate';
import { DOMParser } from 'linkedom';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { editPart, isOurPptx, textOf, unpack } from '../../../integration/export/pptx/archive.ts';
import { inDecks, lectern, pagesOf } from '../../cli/support.ts';
import { makeSite, run } from '../../support/astro.ts';
import { listFiles } from '../../support/files.ts';

const PICTURE = Buffer.from(encode({ width: 40, height: 20, channels: 1, data: new Uint8Array(800).fill(90) }));

/** Noise, which no format can make small. */
const PHOTO = Buffer.from(encode({ width: 1000, height: 500, channels: 3, data: randomBytes(1_500_000) }));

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

const AWKWARD = `---
title: "Bell \\x07"
lang: ar
---

--- &agenda

## Agenda

--- .segue

# First

--- .segue

# Second

---

## Counting

1. One

   More

2. Two <a href="https://example.org/a|b?{c}%zz#d#e">raw</a> $(a + 1)$

<ol><li>Afresh</li></ol>

![A photo](photo.png){width=300} ![A drawing](drawing.webp)

*** pnotes

Aside

---

## Crowded

${'- Item\n'.repeat(60)}`;

const FILES = inDecks({
  'week-1/all.deck.md': DECK,
  'week-1/grey.png': PICTURE,
  'awkward.deck.md': AWKWARD,
  'photo.png': PHOTO,
  'drawing.webp': await sharp(PICTURE).webp().toBuffer(),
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

  describe('of an awkward deck', () => {
    let awkward;
    beforeAll(() => (awkward = unpack(readFileSync(join(root, 'pptx/awkward.pptx')))));

    it('is a package that PowerPoint need not repair', () => {
      const listed = all(xml('[Content_Types].xml', awkward), 'Override').map((part) => part.getAttribute('PartName'));
      expect(listed.filter((name) => !awkward[name.slice(1)])).toEqual([]);
      expect(listed).toContain('/ppt/theme/theme2.xml');
      expect(textOf(awkward, 'ppt/notesMasters/_rels/notesMaster1.xml.rels')).toContain('theme2.xml');
      const order = [...xml('ppt/presentation.xml', awkward).documentElement.children].map(({ tagName }) => tagName);
      expect(order.slice(0, 3)).toEqual(['p:sldMasterIdLst', 'p:notesMasterIdLst', 'p:sldIdLst']);
      expect(Object.keys(awkward).filter((name) => name.endsWith('.xml') && awkward[name].includes(7))).toEqual([]);
      expect(textOf(awkward, 'ppt/slides/_rels/slide5.xml.rels')).toContain('/a%7Cb?%7Bc%7D%25zz#d%23e"');
      for (const name of ['ppt/slides/slide5.xml', 'ppt/slideLayouts/slideLayout2.xml'])
        expect(all(shapeOf(xml(name, awkward), 'title'), 'p:ph')[0].hasAttribute('idx')).toBe(false);
    });

    it('numbers each item as the slide does', () => {
      const startsIn = (number: number) =>
        all(xml(`ppt/slides/slide${number}.xml`, awkward), 'p:sp')
          .map((shape) => all(shape, 'a:buAutoNum').map((mark) => mark.getAttribute('startAt')))
          .filter(({ length }) => length);
      expect(startsIn(2)).toEqual([['1', '1']]);
      expect(startsIn(5)).toEqual([['1', '2'], ['1']]);
    });

    it('keeps the direction of formulas and notes', () => {
      expect(words(xml('ppt/slides/slide5.xml', awkward))).toMatch(/\u200E\(a.*1\)\u200E/);
      expect(textOf(awkward, 'ppt/notesSlides/notesSlide5.xml')).toContain('rtl="1"');
    });

    it('holds only PNG and JPEG, and no more of a photo than shows', () => {
      const media = Object.keys(awkward).filter((name) => name.includes('/media/'));
      expect(new Set(media.map((name) => name.split('.').at(-1)))).toEqual(new Set(['png', 'jpeg']));
      expect(Math.max(...media.map((name) => awkward[name].length))).toBeLessThan(PHOTO.length / 2);
    });

    it('names a slide that is too full to read', () => {
      expect(output).toMatch(/awkward\.deck\.md:\d+: slide 5 holds too much/);
    });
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
    expect(listFiles(join(root, 'pptx'))).toEqual(['awkward.pptx', 'reveal.pptx', 'week-1/all.pptx']);
  });
});

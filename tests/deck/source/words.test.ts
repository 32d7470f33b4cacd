import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { renderIndex } from '../../../integration/course/index-page.ts';
import { BOX_WORDS, NUMBERED_WORDS } from '../../../integration/deck/source/words.ts';
import { LANGUAGES, wordsFor } from '../../../integration/deck/source/words/index.ts';
import { PHRASES, PLAYER, SEARCH } from '../../../integration/deck/source/words/phrases.ts';
import { wordsOf } from '../../../widgets/chart/shared/words.ts';
import { PHRASES as LIVE_PHRASES } from '../../../widgets/live/phrases.ts';
import { openSite, renderDeck, textOf, textsOf } from '../../support/deck.ts';
import { listFiles, REPOSITORY } from '../../support/files.ts';

const deck = (frontMatter: string, body = '## One', files = {}) =>
  renderDeck(`---\n${frontMatter}\n---\n\n${body}\n`, files);
const namesIn = (text: string) => [...new Set(text.match(/\{\w+\}/g))].sort();
const carried = (document) => JSON.parse(document.querySelector('meta[name=lectern-words]').getAttribute('content'))[0];

/** The first group of each match of `pattern` in the source files of some folders. */
function foundIn(folders: string[], pattern: RegExp) {
  return folders.flatMap((folder) =>
    listFiles(join(REPOSITORY, folder))
      .filter((file) => /\.(ts|html)$/.test(file))
      .flatMap((file) => [...readFileSync(join(REPOSITORY, folder, file), 'utf8').matchAll(pattern)])
      .map(([, phrase]) => phrase),
  );
}

describe('the table', () => {
  test('has nine languages, and Chinese in both scripts', () => {
    expect(Object.keys(LANGUAGES).join(' ')).toBe('ar de es fr it ja ko pt zh zh-Hant');
  });

  test.each(Object.entries(LANGUAGES))('%s has every phrase, with its values and plural forms', (lang, table) => {
    expect(Object.keys(table).sort()).toEqual([...PHRASES].sort());
    const forms = new Intl.PluralRules(lang).resolvedOptions().pluralCategories;
    for (const phrase of PHRASES) {
      const translation = table[phrase];
      const usual = typeof translation === 'string' ? translation : translation.other;
      expect(usual.trim(), phrase).not.toBe('');
      expect(namesIn(usual), phrase).toEqual(namesIn(phrase.replace('{ordinal}', '{number}')));
    }
    const counted = forms.includes('one') ? PHRASES.filter((phrase) => phrase.includes('(s)')) : [];
    expect(counted.filter((phrase) => !table[phrase].one)).toEqual([]);
  });

  test('has each phrase that the source asks for, and sends the browser those that it needs', () => {
    const CALL = /\bword\(\s*'([^']+)'/g;
    const asked = [
      ...foundIn(['integration', 'widgets'], CALL),
      ...foundIn(['layouts', 'widgets'], /\{\{ (?:deck|course)\.words\.(?!lang |dir )([^}]+) \}\}/g),
      ...Object.values({ ...BOX_WORDS, ...NUMBERED_WORDS }),
      ...Object.values(LIVE_PHRASES),
      ...Object.values(wordsOf({ word: (phrase) => phrase })),
    ];
    const inBrowser = foundIn(['browser', 'layouts'], CALL);
    expect(Math.min(asked.length, inBrowser.length)).toBeGreaterThan(40);
    expect(asked.filter((phrase) => !PHRASES.includes(phrase))).toEqual([]);
    expect(inBrowser.filter((phrase) => ![...SEARCH, ...PLAYER].includes(phrase))).toEqual([]);
    expect(foundIn(['browser/search'], CALL).filter((phrase) => !SEARCH.includes(phrase))).toEqual([]);
  });

  test.each([
    ['en', 1, '1 slide'],
    ['en', 0, '0 slides'],
    ['de-AT', 1, '1 Folie'],
    ['DE', 2, '2 Folien'],
    ['fr', 0, '0 diapositive'],
    ['es-419', 1_000_000, '1000000 diapositivas'],
    ['zh_CN', 1, '1 张幻灯片'],
    ['zh-TW', 1, '1 張投影片'],
    ['ar-EG', 2, 'شريحتان'],
    ['ar', 5, '5 شرائح'],
    ['ar', 11, '11 شريحة'],
    ['nl', 2, '2 slides'],
    ['not a tag', 2, '2 slides'],
    ['constructor', 2, '2 slides'],
  ])('%s counts %i', (lang, count, expected) => {
    expect(wordsFor({ lang }).word('{count} slide(s)', { count })).toBe(expected);
  });

  test('Swiss German has no ß', () => {
    expect(['de', 'de-CH'].map((lang) => wordsFor({ lang }).word('Close'))).toEqual(['Schließen', 'Schliessen']);
  });
});

describe('a deck', () => {
  test('carries only its own language, and an English one no table', async () => {
    const [english, french] = [await deck('lang: en-GB'), await deck('lang: fr')];
    expect(english.html).not.toContain('lectern-words');
    expect(Object.keys(carried(french.document))).toEqual([...SEARCH, ...PLAYER]);
    expect(carried(french.document).Close).toBe('Fermer');
    const scripts = ({ document }) => [...document.querySelectorAll('script')].map((script) => script.outerHTML);
    expect(scripts(french)).toEqual(scripts(english));
  });

  test('in a language with no table marks its controls as English', async () => {
    const { document, messages } = await deck('lang: he');
    expect([document.querySelector('.lectern-controls').getAttribute('lang'), messages]).toEqual(['en', []]);
  });

  test('has its boxes, quizzes, tabs and charts in its language', async () => {
    const { document, messages } = await deck(
      'lang: es\nquiz: {labels: {clear: Limpiar}}',
      [
        '::: theorem\nA\n:::\n\n::: proof\nB\n:::\n\n::: callout-warning\nC\n:::',
        '--- &radio\n\n1. _a_\n2. b',
        '--- &tabs\n\n***\nA',
        '---\n\n```chart\ntype: histogram\ndata: {x: [1, 2, 2]}\nxLines: mean\nsource: INE\n```',
        '---\n\n```horizon\ndata: {y: [1, 2]}\nbands: 1\ncontrols: true\n```',
      ].join('\n\n'),
    );
    expect(messages).toEqual([]);
    expect(textsOf(document, '.box-title, form button, [role=tab], .plot-reference, .plot-source, output')).toEqual([
      'Teorema 1',
      'Demostración',
      'Advertencia',
      'Comprobar',
      'Limpiar',
      'Pestaña 1',
      'Media 1,667',
      'Fuente: INE',
      '1 banda',
    ]);
  });

  test('has its captions and cross-references in its language', async () => {
    const { document } = await deck('lang: fr\ndialect: quarto', '## A\n\n::: {#thm-a}\nB\n:::\n\n@thm-a');
    expect(textsOf(document, '.box-title, .cross-reference')).toEqual(['Théorème 1', 'Théorème 1']);
  });

  test('has its citations and references in its language', async () => {
    const bib = `@incollection{a, author={Ott, Ann and Uhl, Bo}, title={Wellen}, booktitle={Meer}, editor={Ey, Cy}, edition={2}}
      @online{b, author={Zorn, Di and others}, title={Ebbe}, date={2020-03-05}}`;
    const { document } = await deck('lang: de\nbibliography: a.bib', '[@a, chap. 2-3; @b]', { 'a.bib': bib });
    expect(textsOf(document, '.citation, .references h2, .csl-entry')).toEqual([
      '(Ott und Uhl, o. J., Kap. 2–3; Zorn u. a. 2020)',
      'Literatur',
      'Ott, Ann und Bo Uhl. o. J. “Wellen.” In Meer, herausgegeben von Cy Ey, 2. Aufl.',
      'Zorn, Di u. a. 2020. “Ebbe.” 5. März 2020.',
    ]);
  });

  test.each([
    ['date: 2026-03-05', 'March 5, 2026'],
    ['lang: en-GB\ndate: 2026-03-05', '5 March 2026'],
    ['lang: de\ndate: 2026-03-05\nframework: revealjs', '5. März 2026'],
    ['lang: ja\ndate: "2026-03-05"', '2026年3月5日'],
    ['lang: nl\ndate: 2026-03-05', '5 maart 2026'],
    ['lang: de\ndate: 2026-02-30', '2026-02-30'],
    ['lang: de\ndate: 2026-03-05 10:15', '2026-03-05 10:15'],
  ])('with %j has the date %s', async (frontMatter, expected) => {
    const { document, slides } = await deck(`title: T\n${frontMatter}`, '{{page.date}}');
    expect(textsOf(document, '.title-slide :is(.date, .detail)')).toEqual([expected]);
    expect(textOf(slides[0])).toMatch(/^2026-0\d-\d\d/);
  });
});

describe('words:', () => {
  test('in front matter is over that in config.yml, which is over the table, and all are text', async () => {
    const hostile = `'"><b>&amp;$&`;
    const { document, messages } = await deck(
      `words: ${JSON.stringify({ Overview: hostile, Mine: 'Meins', Submit: hostile })}`,
      '--- &radio\n\n1. _a_\n2. b\n\n--- &own',
      {
        'config.yml': 'lang: de\nwords: {Overview: Alle, Next: Vor}',
        'assets/layouts/own.html': '<slide>{{ deck.words.Mine }} {{ deck.words.Reading view }}</slide>',
      },
    );
    const titleOf = (action) => document.querySelector(`[data-action=${action}]`).getAttribute('title');
    expect(['overview', 'next', 'previous'].map(titleOf)).toEqual([hostile, 'Vor', 'Zurück']);
    expect(carried(document)).toMatchObject({ Overview: hostile, Next: 'Vor', Mine: 'Meins' });
    expect(textsOf(document, '[type=submit], slide:last-of-type')).toEqual([hostile, 'Meins Leseansicht']);
    expect(messages).toEqual([]);
  });

  test('has plural forms by the rules of any language', () => {
    const words = { '{count} slide(s)': { one: '1 slajd', few: '{count} slajdy', other: '{count} slajdów' } };
    const { word } = wordsFor({ lang: 'pl', words });
    expect([1, 3, 5].map((count) => word('{count} slide(s)', { count }))).toEqual(['1 slajd', '3 slajdy', '5 slajdów']);
  });

  test.each([
    ['theorem: Stelling', 'Lectern has no phrase "theorem" to replace.'],
    ['Theorem: [a, b]', 'The words for "Theorem" cannot be read, so the usual ones are shown.'],
    ['"Slide {number}": "Dia {nummer}"', 'The phrase "Slide {number}" has no {nummer}, so that is shown as written.'],
  ])('with %s gets a notice', async (entry, message) => {
    expect((await deck(`words:\n  ${entry}`)).messages).toEqual([`talk.deck.md:2: ${message}`]);
  });
});

test('the index is in the language of the course', async () => {
  const files = {
    'config.yml': 'lang: it',
    'a.deck.md': '---\ndate: 2026-03-05\n---\n\nA',
    'b.deck.md': 'A\n\n---\n\nB',
  };
  const { document } = parseHTML(await renderIndex(openSite(files, { search: true })));
  expect(textsOf(document, '.size, .facts')).toEqual([
    '2 presentazioni, 3 diapositive',
    '5 mar 2026 1 diapositiva',
    '2 diapositive',
  ]);
  expect(document.querySelector('#search').getAttribute('placeholder')).toBe('Cerca in tutte le diapositive');
  expect(Object.keys(carried(document))).toEqual([...SEARCH]);
});

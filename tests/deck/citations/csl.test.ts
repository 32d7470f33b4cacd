import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { textOf, textsOf } from '../../support/deck.ts';
import { englishLocale } from '../../../integration/deck/citations/english.ts';
import { makeFolder } from '../../support/files.ts';
import { renderCiting, style } from './support.ts';

const LOCATOR =
  '<group prefix=", " delimiter=" "><label variable="locator" form="short"/><text variable="locator"/></group>';
const NUMBERED = style(
  'in-text',
  `<citation collapse="citation-number"><sort><key variable="citation-number"/></sort>
   <layout prefix="[" suffix="]" delimiter=", "><text variable="citation-number"/>${LOCATOR}</layout></citation>`,
);
const NAMES = '<names variable="author"><name form="short" and="text"/></names>';
const WHO_AND_WHEN = `<group delimiter=" ">${NAMES}<date variable="issued"><date-part name="year"/></date></group>`;
const NAMED = style(
  'in-text',
  `<citation disambiguate-add-year-suffix="true"><layout prefix="(" suffix=")" delimiter="; ">${WHO_AND_WHEN}${LOCATOR}</layout></citation>`,
);

const withStyle = (body: string, csl: string, settings = '', files = {}) =>
  renderCiting(body, `csl: a.csl\n${settings}`, { 'a.csl': csl, ...files });

test('a numbered style counts in reading order', async () => {
  const body = '[@tukey, pp. 3-4] a[^n] @boxcox, [@boxcox; @tukey; @student]\n\n[^n]: [@student]';
  const { cites, entries, messages } = await withStyle(body, NUMBERED, 'nocite: "@vdv"');
  expect(cites).toEqual(['[1, pp. 3–4]', 'Box and Cox [3]', '[1–3]', '[2]']);
  expect(entries).toEqual([
    '[1] Exploratory data analysis',
    '[2] The probable error of a mean',
    '[3] An analysis of transformations',
    '[4] Asymptotic statistics',
  ]);
  expect(messages).toEqual([]);
});

test('an author-date style tells works apart and keeps the words around them', async () => {
  const { cites, document } = await withStyle('[*see* @tukey; @t2, chap. 2 & <3] @boxcox [p. 3] [-@student]', NAMED);
  expect(cites).toEqual(['(see Tukey 1977a; Tukey 1977b, chap. 2 & <3)', 'Box and Cox (1964, p. 3)', '(1908)']);
  expect(textsOf(document, '.citation em')).toEqual(['see']);
});

test('"and others" becomes et al.', async () => {
  expect((await withStyle('[@tr]', NAMED)).cites).toEqual(['(Erdős, Rényi, et al. 1959)']);
});

test('a subtitle keeps its capital in sentence case', async () => {
  const { entries } = await withStyle('[@r]', NUMBERED);
  expect(entries).toEqual(['[1] R: A language and environment for statistical computing']);
});

test('a style of notes makes footnotes', async () => {
  const notes = style('note', `<citation><layout suffix=".">${WHO_AND_WHEN}${LOCATOR}</layout></citation>`);
  const { slides } = await withStyle('Means [@student, p. 3] and @tukey', notes);
  expect(textOf(slides[0].querySelector('p'))).toBe('Means1 and Tukey2');
  expect(textsOf(slides[0], '.footnotes li')).toEqual(['Student 1908, p. 3.', 'Tukey 1977.']);
});

test('a locale file beside the style gives its terms, and its absence is reported', async () => {
  const locale = englishLocale().replace('en-US', 'de-DE').replace('>and<', '>und<');
  expect(await withStyle('[@boxcox]', NAMED, 'lang: de', { 'locales-de-DE.xml': locale })).toMatchObject({
    cites: ['(Box und Cox 1964)'],
    messages: [],
  });
  const { cites, diagnostics } = await withStyle('[@boxcox]', NAMED, 'lang: de');
  expect([cites, diagnostics[0].hint]).toEqual([['(Box and Cox 1964)'], expect.stringContaining('locales-de-DE.xml')]);
});

const DEPENDENT =
  '<style><info><link href="http://example.org/styles/parent" rel="independent-parent"/></info></style>';

test('a dependent style uses its parent', async () => {
  expect((await withStyle('[@student]', DEPENDENT, '', { 'parent.csl': NUMBERED })).cites).toEqual(['[1]']);
});

test.each([
  [DEPENDENT, 'depends on "parent.csl"'],
  ['404: Not Found', 'is not a CSL file'],
  [NUMBERED.replace('<layout ', '<nonsense '), 'cannot be used'],
])('an unusable style falls back to author-date (%#)', async (csl, cause) => {
  const { cites, messages } = await withStyle('[@student]', csl);
  expect([cites, messages]).toEqual([
    ['(Student 1908)'],
    [expect.stringContaining(`talk.deck.md:3: The style "a.csl" ${cause}`)],
  ]);
});

test('without citeproc, the message says how to get it', () => {
  const folder = makeFolder({ 'a.csl': NUMBERED });
  const printed = execFileSync(process.execPath, [join(import.meta.dirname, 'without-citeproc.ts'), folder]);
  expect(JSON.parse(String(printed))).toMatchObject([{ severity: 'warning', hint: 'Run: npm install citeproc' }]);
});

import { execFileSync } from 'node:child_process';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { textOf, textsOf } from '../../support/deck.ts';
import { BIB_FILE, renderCiting } from './support.ts';

const FORMS = [
  '[@student, p. 3]',
  '[@student p. 4]',
  '[@student, pp. 101-108, 110]',
  '[see @tukey, pp. 33-35; also @boxcox, chap. 1]',
  '[-@esl]',
  '[as he says, -@student, sec. 2]',
  '@lars shows',
  '@r [p. 3] has it',
  '@student [p. 2; see also @tukey]',
  'Means (after @student)',
  '[@t2; @tukey; @t3]',
  '[@t3; @esl; @t2]',
  '[@t3, p. 2; @t2]',
  '[@vdv] and @vdv.',
  '[@web] and @web',
  '[@ed; @tr; @on]',
  '[@nash, 12 and *passim*]',
  '[*see* @akaike, figure 2]',
  '[@kohavi, slide 2]',
  '[@student, §2]',
  '@student [see also @tukey]',
  '[@student;\n@un]',
  '@{student}s',
  '[@student; @nope]',
];

const pandoc = (input: string, ...flags: string[]) =>
  execFileSync('pandoc', ['--quiet', '--wrap=none', ...flags], { input, encoding: 'utf8' });

test('citations and references read as pandoc writes them', async () => {
  const body = FORMS.join('\n\n');
  const { document } = parseHTML(`<html>${pandoc(body, '--citeproc', `--bibliography=${BIB_FILE}`)}</html>`);
  const { slides, entries } = await renderCiting(body);
  expect(textsOf(slides[0], 'p')).toEqual(textsOf(document, 'p'));
  // A list that runs over several slides repeats the name where pandoc has a dash.
  expect(entries).toEqual(textsOf(document, '.csl-entry').map((entry) => entry.replace('———.', 'Tukey, John W.')));
  expect(entries).toHaveLength(17);
  expect(textsOf(slides[0], '.citation em')).toEqual(['passim', 'see']);
});

test.each([
  ['works.json', 'csljson'],
  ['works.yaml', 'markdown'],
])('%s gives what the BibTeX does', async (name, format) => {
  const converted = pandoc('', BIB_FILE, '--standalone', `--to=${format}`);
  const fromBibtex = await renderCiting('Text', 'nocite: "@*"');
  const other = await renderCiting('Text', `nocite: "@*"\nbibliography: ${name}`, { [name]: converted });
  // pandoc leaves a date in words out of its JSON.
  const dated = (entry: string) => !entry.startsWith('Kotz');
  expect(other.entries.filter(dated)).toEqual(fromBibtex.entries.filter(dated));
});

test('a bibliography is text', async () => {
  const work = {
    id: 'a"b',
    title: '<script>alert(1)</script> <i>In vivo',
    author: [{ family: '<img src=x>' }],
    issued: { literal: '<b>' },
    URL: 'javascript:alert(1)',
  };
  const { document } = await renderCiting('[@{a"b}, <3]', 'bibliography: a.json', { 'a.json': JSON.stringify([work]) });
  expect(textOf(document.querySelector('.citation'))).toBe('(<img src=x> <b>, <3)');
  const entry = document.querySelector('.csl-entry');
  expect([...entry.querySelectorAll('*')].map(({ localName }) => localName)).toEqual(['i']);
  expect(textOf(entry)).toContain('<script>');
});

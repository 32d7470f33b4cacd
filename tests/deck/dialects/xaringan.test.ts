import { expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';

const render = (body: string, options = '{}', title = '') =>
  renderDeck(`---\noutput:\n  xaringan::moon_reader: ${options}\ntitle: "${title}"\n---\n${body}`);
const first = async (body: string, options?: string) => (await render(body, options)).slides[0];
const steps = (slide) =>
  [...slide.querySelectorAll('.fragment')].map((step) => `${step.dataset.fragmentIndex} ${textOf(step)}`);

test('properties may follow a set-up chunk', async () => {
  const slide = await first('```{r setup, include=FALSE}\n1\n```\n\nclass: middle, center\n\n# A');
  expect([slide.className, textOf(slide).includes('class')]).toEqual(['middle center', false]);
});

test('the title has classes and HTML, and seal: false leaves its slide out', async () => {
  const { document } = await render('A', '{}', 'Week .mono[1]<br>Tides');
  expect(document.querySelector('h1').innerHTML).toBe('Week <span class="mono">1</span><br>Tides');
  expect(document.title).toBe('Week 1 Tides');
  expect((await render('A', '{seal: false}', 'T')).outline).toHaveLength(1);
});

test('slides are 4:3 unless ratio says otherwise', async () => {
  expect((await render('A')).html).toContain('--lectern-width:960px');
  expect((await render('A', '{nature: {ratio: "16:9"}}')).html).toContain('--lectern-width:1280px');
});

test.each([
  ['$x$.small[s]', 'span.small', ['s']],
  ['word.sup[1]', 'span.sup', ['1']],
  ['**Note: ** calm, **(a)**b and ***c***', 'strong', ['Note:', '(a)', 'c']],
  ['`\\(x\\)` and `\\(`', 'math', ['x']],
  ['- a .red[b\nc] d\n- e', 'ul > li', ['a b c d', 'e']],
  ['.big[# Title]', 'div.big > h1', ['Title']],
  ['.pull-left[\n    text]', 'div.pull-left', ['text']],
  ['> - a', 'blockquote li:not(.fragment)', ['a']],
  ['.panelset[\n.panel[.panel-name[A]\na\n]\n.panel[.panel-name[B]\nb\n]\n]', '[role=tab]', ['A', 'B']],
  ['![:scale 50%](https://a.example/a.png)', 'img[style="width:50%"]', ['']],
])('%j', async (body, selector, texts) => {
  expect(textsOf(await first(body), selector)).toEqual(texts);
});

test('a sentence and a list run on across steps, whose properties do not show', async () => {
  const slide = await first('a\n--\nname: later\nb\n\n1. c\n--\n\n2. d\n--\n    - e\n--\nexclude: true\nf');
  expect(steps(slide)).toEqual(['0 b', '0 c d e', '1 d e', '2 e']);
  expect([slide.id, textsOf(slide, 'p')[0], textsOf(slide, 'ol')]).toEqual(['later', 'a b', ['c d e']]);
});

test('marked lines lose their marks, and a star marks only with highlightLines', async () => {
  const code = '```r\na #<<\n{{b}}\n* c\nd\n```';
  const marked = (slide) => textsOf(slide, '.remark-marks code > [style]');
  expect(marked(await first(code, '{nature: {highlightLines: true}}'))).toEqual(['a', 'b', 'c']);
  expect(marked(await first(code))).toEqual(['a', 'b']);
});

test('templates have a slot and variables, and count: false is passed on', async () => {
  const { slides } = await render(
    'layout: true\n# {{part}}\n.box[\n{{content}}\n]\nfoot\n---\npart: One\ncount: false\nbody',
  );
  expect([textOf(slides[0]), textsOf(slides[0], '.box'), slides[0].dataset.count]).toEqual([
    'One body foot',
    ['body'],
    'false',
  ]);
});

test('what cannot be shown is reported', async () => {
  const { messages } = await render('.red[a\n---\ntemplate: gone\n![:emoji cat]', '{css: [default, rladies]}');
  expect(messages).toEqual([
    expect.stringMatching(/:7: There is no template "gone"/),
    expect.stringMatching(/:9: The remark macro "emoji" is not run/),
    expect.stringMatching(/:6: .*"\.red\[" is shown as text/),
    expect.stringMatching(/:2: xaringan's theme "rladies" is not built in/),
  ]);
});

import { describe, expect, test } from 'vitest';
import { Report } from '../../integration/base/diagnostics.ts';
import { readSettings } from '../../integration/deck/source/settings.ts';
import { readYaml, tryYaml } from '../../integration/base/yaml/read.ts';

const place = { file: 'config.yml', line: 10 };
const settings = (text: string, report = new Report()) => readSettings(text, place, report).values;
const parameters = (text: string) => readYaml(text, place, new Report());

function faultOf(text: string) {
  try {
    settings(text);
  } catch (error) {
    return `${error.diagnostic.line}: ${error.message}`;
  }
}

describe('a title is the text that was typed', () => {
  test.each([
    'R: an introduction',
    'Part 1: Models:',
    '@name',
    '1.10',
    '007',
    '1e3',
    '[Draft] Intro',
    '[Draft]',
    '{ggplot2} in an hour',
    '"a" b',
    '"a" and "b"',
    "'Tis the season",
    'C# in 10 min',
    'Lecture #3',
    '#rstats for all',
    '*Very* short',
    '&c.',
    '!Important',
    '> 5 groups',
    '- or +',
    '% of what?',
    '`r Sys.Date()`',
    '$\\alpha$: the level',
    'Żółw i źrebię',
    '“Big” and “small”',
  ])('%s', (title) => expect(settings(`title: ${title}\nlang: en`)).toEqual({ title, lang: 'en' }));
});

test.each([
  ['Title: A\nSLIDELEVEL: 2\nCourse: B', { title: 'A', slideLevel: 2, Course: 'B' }],
  ['title:Intro: part 1\nurl:\n  lib:../x', { title: 'Intro: part 1', url: { lib: '../x' } }],
  ['title：统计', { title: '统计' }],
  ['title   : A   # a comment\nsubtitle :  # none\njob:', { title: 'A', subtitle: null, job: null }],
  ['hitheme: zenburn #dark', { hitheme: 'zenburn' }],
  ['title: “A: b”\ntags: [“x”, ‘y’]', { title: 'A: b', tags: ['x', 'y'] }],
  [`title: 'It's late'\nsubtitle: "The "best" way"`, { title: "It's late", subtitle: 'The "best" way' }],
  ['aspect: 16:9\nversion: 2.0\norder: 3', { aspect: '16:9', version: '2.0', order: 3 }],
  ['bg: #fff\nc: [#f00, #00ff00] # two\nd:\n  - #abc', { bg: '#fff', c: ['#f00', '#00ff00'], d: ['#abc'] }],
  ['params:\n  day: !r Sys.Date()\n  n: !expr c(a: 1)', { params: { day: 'Sys.Date()', n: 'c(a: 1)' } }],
  ['logo: "C:\\Users\\new.png"\nbiglogo: img\\b.png', { logo: 'C:\\Users\\new.png', biglogo: 'img\\b.png' }],
  ['css: ["css\\theme.css"]\nx: "a\\\\b.png"', { css: ['css\\theme.css'], x: 'a\\b.png' }],
  ['title: "$\\theta$ and $\\beta$"\nx: "a\\nb \\u00e9"', { title: '$\\theta$ and $\\beta$', x: 'a\nb é' }],
  ['url:\n\tlib:\ta\n  assets: b', { url: { lib: 'a', assets: 'b' } }],
  ['title\u00A0:\u00A0A\u00A0b\u00A0\nurl:\n\u00A0\u00A0lib: a', { title: 'A\u00A0b', url: { lib: 'a' } }],
  ['title: R: a long\n  introduction\nlang: en', { title: 'R: a long introduction', lang: 'en' }],
  ['title: "One\n  two: three"\nlang: en', { title: 'One two: three', lang: 'en' }],
  ['description: |\n  a: #fff\n  @b\nlang: en', { description: 'a: #fff\n@b\n', lang: 'en' }],
  ['description:\n  Two lines\n  of text', { description: 'Two lines of text' }],
  ['menu: [\n{a: 1},\n{a: 2}\n]\nlang: en', { menu: [{ a: 1 }, { a: 2 }], lang: 'en' }],
  ['revealjs: {theme:sky, margin: 0.10}', { revealjs: { theme: 'sky', margin: 0.1 } }],
  ['js:\n- http://example.org/a.js\n- a:b', { js: ['http://example.org/a.js', 'a:b'] }],
  ['output:\n  xaringan::moon_reader:\n    css: a', { output: { 'xaringan::moon_reader': { css: 'a' } } }],
  ['output: xaringan::moon_reader', { output: 'xaringan::moon_reader' }],
  ['widgets: mathjax, quiz', { widgets: ['mathjax', 'quiz'] }],
  ['widgets: {mathjax, quiz}', { widgets: ['mathjax', 'quiz'] }],
  ['a: &x {b: 1}\nc:\n  <<: *x\n  d: 2', { a: { b: 1 }, c: { b: 1, d: 2 } }],
  ['title: &t Intro\nfooter: *t', { title: 'Intro', footer: 'Intro' }],
  ['---\ntitle: A\n...\n', { title: 'A' }],
  ['{\n\t"a": [1, "x: #y"]\n}', { a: [1, 'x: #y'] }],
  ['# nothing\n', {}],
  ["l:\n- 'it''s': a\n  b: 1\n- ? c\n  : d", { l: [{ "it's": 'a', b: 1 }, { c: 'd' }] }],
  ['\x1B[1mtitle\x1B[0m: \u200BA\0', { title: 'A' }],
])('%j', (text, values) => expect(settings(text)).toEqual(values));

test("a widget's parameters keep their case and their numbers", () => {
  expect(parameters('Title: 1.50\nDate: x\norigin: 0.50\ndata:\n- {Order: 1.0}\n- Order: 2.0\nzip: 02134')).toEqual({
    Title: '1.50',
    Date: 'x',
    origin: 0.5,
    data: [{ Order: 1 }, { Order: 2 }],
    zip: '02134',
  });
});

test('a repeated key warns only where a value is lost', () => {
  const report = new Report();
  const text = 'title: A\nTitle: B\njob: C\njob:\nurl:\n  a: 1\nurl:\n  b: 2\nl:\n- x: 1\n- x: 2';
  expect(settings(text, report)).toEqual({ title: 'B', job: 'C', url: { a: 1, b: 2 }, l: [{ x: 1 }, { x: 2 }] });
  expect(report.diagnostics).toMatchObject([{ line: 11, message: expect.stringContaining('also set on line 10') }]);
});

test.each([
  ['lang: en\nwidgets: [a, b\nmode: x\njob: y', /^11: .*never closed/],
  ['lang: en\ntitle: "Open\nmode: x\njob: "y"', /^11: .*never closed/],
  ['lang: en\nsome words\nmode: x', /^11: .*has no key/],
  ['lang: en\nurl:\n    a: 1\n  b: 2', /^13: .*indentation/],
  ['\n- a\n- b', /^11: .*not a mapping/],
  ['a: &a [1, *a]', /^10: .*refer to themselves/],
  [`a: &a x\nb: [${'*a,'.repeat(101)}]`, /^11: .*limit of 100/],
  [`a: ${'['.repeat(500)}${']'.repeat(500)}`, /^10: .*limit of 100/],
])('%j is an error at its line', (text, fault) => expect(faultOf(text)).toMatch(fault));

test('a billion laughs are refused', () => {
  const levels = Array.from({ length: 9 }, (_, n) => `l${n + 1}: &l${n + 1} [${`*l${n},`.repeat(10)}]`);
  expect(faultOf(['l0: &l0 lol', ...levels].join('\n'))).toMatch(/limit of 1,000,000 characters/);
});

test('__proto__ does nothing', () => {
  const values = settings('__proto__: {draft: true}\na:\n  "__proto__": {b: 1}');
  expect(JSON.stringify(values)).toBe('{"a":{}}');
  expect(values.draft).toBeUndefined();
  expect(Object.keys(tryYaml('{__proto__: {a: 1}}') as object)).toEqual([]);
});

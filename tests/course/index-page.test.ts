import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { renderIndex } from '../../integration/course/index-page.ts';
import { Site } from '../../integration/course/site.ts';
import { openSite, textOf, textsOf } from '../support/deck.ts';
import { PNG } from '../support/files.ts';

const deck = (title: string, more = '') => `---\ntitle: ${title}\n${more}\n---\n\n## One\n\n---\n\n## Two\n`;

async function indexOf(files, options = {}, settings = {}) {
  const site = new Site({ ...openSite(files, options).settings, ...settings });
  const { document } = parseHTML((await renderIndex(site)) || '<html></html>');
  const groups = [...document.querySelectorAll('section')].map((section) => [
    textsOf(section, 'h2').join(),
    textsOf(section, 'a.deck'),
  ]);
  const attribute = (selector: string, name: string) => document.querySelector(selector)?.getAttribute(name);
  return { site, document, groups, attribute };
}

describe('the course index', () => {
  it('groups decks by folder in natural order', async () => {
    const { groups } = await indexOf({
      'week-10/a.deck.md': deck('Ten'),
      'week-2/lecture-10.deck.md': deck('Second'),
      'week-2/lecture-9.deck.md': deck('First'),
      'week-2/extra_reading/a.deck.md': deck('Extra'),
      'welcome.deck.md': deck('Welcome'),
    });
    expect(groups).toEqual([
      ['', ['Welcome']],
      ['Week 2', ['First', 'Second']],
      ['Week 2 / Extra reading', ['Extra']],
      ['Week 10', ['Ten']],
    ]);
  });

  it('gives no heading to a folder that is only its index deck', async () => {
    const { groups } = await indexOf({
      'a/01/index.deck.md': deck('A1'),
      'a/02/index.deck.md': deck('A2'),
      'b/index.deck.md': deck('B'),
      'c/index.deck.md': deck('C'),
      'c/lab.deck.md': deck('C lab'),
    });
    expect(groups).toEqual([
      ['A', ['A1', 'A2']],
      ['', ['B']],
      ['C', ['C', 'C lab']],
    ]);
  });

  it('shows description, date and slide count', async () => {
    const { document, attribute } = await indexOf({
      'config.yml': 'description: The whole course',
      'a.deck.md': deck('A', 'description: Means\ndate: 2026-01-05'),
      'b.deck.md': deck('B', 'subtitle: Medians\ndate: Spring term'),
      'c.deck.md': deck('C', 'date: "`r Sys.Date()`"'),
      'd.deck.md': deck('D', 'date: 2026-02-31'),
      'e.deck.md': '## Alone',
    });
    expect(textsOf(document, 'li')).toEqual([
      'A Means Jan 5, 2026 2 slides',
      'B Medians Spring term 2 slides',
      'C 2 slides',
      'D 2026-02-31 2 slides',
      'Alone 1 slide',
    ]);
    expect(attribute('time', 'datetime')).toBe('2026-01-05');
    expect(textsOf(document, 'header p')).toEqual(['The whole course', '5 decks, 9 slides']);
  });

  it('has its tags, and links under the base', async () => {
    const options = { title: 'Stats', base: '/s', pdf: true };
    const { attribute } = await indexOf({ 'w/a b.deck.md': deck('A') }, options, { origin: 'https://example.org' });
    expect(attribute('link[rel=canonical]', 'href')).toBe('https://example.org/s/decks/');
    expect(attribute('meta[property="og:title"]', 'content')).toBe('Stats');
    expect(attribute('meta[name=description]', 'content')).toBe('1 deck, 2 slides: A');
    expect(attribute('link[rel=icon]', 'href')).toMatch(/^data:/);
    expect(attribute('a.deck', 'href')).toBe('/s/decks/w/a-b/');
    expect(attribute('a.pdf', 'href')).toBe('/s/decks/w/a-b.pdf');
  });

  it('has no search box, script or PDF link that would lead nowhere', async () => {
    const { document } = await indexOf({ 'a.deck.md': deck('A') }, { search: false });
    expect(document.querySelectorAll('input, script[src], .pdf, meta[name=lectern-search]')).toHaveLength(0);
  });

  it('keeps front matter and file names as text', async () => {
    const text = '<img src=x onerror=alert(1)>"{{x}}';
    const fields = `description: '${text}'\ndate: '${text}'\nlang: '${text}'`;
    const { document } = await indexOf({ '<b>/a.deck.md': deck(`'${text}'`, fields) }, { title: text, pdf: true });
    expect(document.querySelectorAll('img, b, [onerror]')).toHaveLength(0);
    expect(textsOf(document, 'h1, h2, .deck')).toEqual([text, '<b>', text]);
  });

  it('marks drafts in dev and leaves them out of a build', async () => {
    const files = { 'a.deck.md': deck('A'), 'b.deck.md': deck('B', 'draft: true') };
    expect((await indexOf(files)).groups).toEqual([['', ['A']]]);
    expect(textsOf((await indexOf(files, {}, { isDev: true })).document, 'li > div')).toEqual(['A', 'B Draft']);
  });

  it('tells a newcomer where the first deck goes', async () => {
    const { document } = await indexOf({});
    expect(textOf(document.querySelector('main'))).toContain('No decks yet Save this as src/decks/hello.deck.md');
    expect(document.querySelector('input')).toBeNull();
  });

  it("takes the user's own layout, whole or in part", async () => {
    const files = { 'a.deck.md': deck('A', 'room: B12'), 'assets/img/crest.png': PNG };
    const whole =
      '<html><body>{{#course.groups}}{{#decks}}<p>{{title}} in {{page.room}}</p>{{/decks}}{{/course.groups}}</body></html>';
    expect(textsOf((await indexOf({ ...files, 'assets/layouts/course.html': whole })).document, 'p')).toEqual([
      'A in B12',
    ]);
    const part = '{{<course}}{{$footer}}<footer><img src="assets/img/crest.png" alt=""></footer>{{/footer}}{{/course}}';
    const { groups, attribute } = await indexOf({ ...files, 'assets/layouts/course.html': part });
    expect(groups).toEqual([['', ['A']]]);
    expect(attribute('footer img', 'src')).toMatch(/^\/_astro\/lectern\/crest\.\w+\.png$/);
  });

  it('reports a broken layout by file and line', async () => {
    const { site } = await indexOf({ 'assets/layouts/course.html': '<html>\n{{#course.groups}}' });
    expect(site.report.errors).toMatchObject([{ file: expect.stringMatching(/course\.html$/), line: 2 }]);
  });
});

import { describe, expect, test } from 'vitest';
import { renderIndex } from '../../integration/course/index-page.ts';
import { openSite, renderDeck } from '../support/deck.ts';

const deck = (frontMatter: string, body = '## One\n') => `---\n${frontMatter}\n---\n\n${body}`;
/** The names of a page's stylesheets, from the one that comes with every theme on. */
function themesIn(html: string) {
  const names = [...html.matchAll(/\/([\w-]+)\.[\da-f]{10}\.css/g)].map((match) => match[1]);
  return names.includes('themed') ? names.slice(names.indexOf('themed') + 1) : [];
}

describe('theme:', () => {
  test.each([
    ['academic', ['academic'], null],
    ['Seminar dark', ['seminar'], 'dark'],
    ['light, contrast', ['contrast'], 'light'],
    ['dark', [], 'dark'],
    ['default', [], null],
  ])('%s', async (theme, sheets, scheme) => {
    const { html, document, messages } = await renderDeck(deck(`theme: ${theme}`));
    expect(messages).toEqual([]);
    expect(themesIn(html)).toEqual(sheets);
    expect(document.documentElement.getAttribute('data-theme')).toBe(scheme);
  });

  test('a deck with no theme publishes nothing of any', async () => {
    const { html, assets } = await renderDeck('--- .segue\n\n# Part\n');
    expect(html).not.toContain('section-bar');
    expect(assets.names.filter((name) => /themed|layouts|stix|source-sans|bricolage/.test(name))).toEqual([]);
  });

  test("a user's theme comes after the one before it, and before the deck's CSS", async () => {
    const files = {
      'assets/themes/harbour.css': 'a{}',
      'assets/themes/unused.css': 'b{}',
      'assets/css/own.css': 'i{}',
    };
    const { html, messages } = await renderDeck(deck('theme: bold harbour'), files);
    expect(messages).toEqual([]);
    expect(themesIn(html)).toEqual(['bold', 'harbour', 'own']);
  });

  test("a user's theme replaces the built-in one of its name", async () => {
    const { html, asset } = await renderDeck(deck('theme: bold'), { 'assets/themes/bold.css': 'a{top:0}' });
    expect(asset(/[^"]*bold\.\w+\.css/.exec(html)[0])).toBe('a{top:0}');
  });

  test.each([
    ['acadmic', 'Did you mean "academic"?'],
    ['styles/mine.css', 'assets/themes/mine.css'],
    ['[seminar, dark]', '"theme: seminar dark"'],
  ])('%s gets a notice', async (theme, hint) => {
    const { diagnostics } = await renderDeck(deck(`title: T\ntheme: ${theme}`));
    expect(diagnostics).toMatchObject([{ severity: 'notice', line: 3, hint: expect.stringContaining(hint) }]);
  });

  test.each([
    'framework: revealjs\ntheme: serif',
    'marp: true\ntheme: gaia',
    'format: revealjs\ntheme: simple',
    'output: beamer_presentation\ntheme: Madrid',
  ])('%j is left to its own tool', async (frontMatter) => {
    const { html, messages } = await renderDeck(deck(frontMatter));
    expect(messages).toEqual([]);
    expect(themesIn(html)).toEqual([]);
  });

  test('a deck that names our theme and another framework is told', async () => {
    const { messages } = await renderDeck(deck('framework: revealjs\ntheme: bold'));
    expect(messages).toEqual([expect.stringContaining(':3: The theme "bold" is for the default framework')]);
  });
});

describe("a course's theme", () => {
  const files = { 'config.yml': 'theme: seminar dark' };

  test.each([
    ['title: T', true],
    ['format: revealjs', true],
    ['output: beamer_presentation', true],
    ['format: {revealjs: {theme: serif}}', false],
    ['marp: true', false],
    ['output: xaringan::moon_reader', false],
    ['framework: revealjs', false],
  ])('reaches %j: %s', async (frontMatter, reaches) => {
    const { html, messages } = await renderDeck(deck(frontMatter), files);
    expect(messages).toEqual([]);
    expect(themesIn(html).includes('seminar')).toBe(reaches);
  });

  test("stays Marp's if its file says so", async () => {
    const marps = { 'config.yml': 'theme: quay', 'assets/themes/quay.css': '/* @theme quay */ h1{color:#123456}' };
    const { html, messages } = await renderDeck(deck('marp: true'), marps);
    expect(messages).toEqual([]);
    expect(html).toContain('#123456');
  });

  test('styles the index', async () => {
    const html = await renderIndex(openSite({ ...files, 'a.deck.md': '## One' }, { search: false }));
    expect(themesIn(html)).toEqual(['seminar']);
    expect(html).toContain('data-theme="dark"');
  });
});

describe('the section bar', () => {
  const barOf = (slide) =>
    [...slide.querySelectorAll('.section-bar a')].map(
      (link) => link.getAttribute('data-title') + (link.getAttribute('style') ?? ''),
    );

  test('marks the current section and how much of it is done, and adds no text', async () => {
    const body = '## Start\n\nx\n\n# A "<b"\n\n## One\n\ny\n\n# B\n\n## Two\n\nz\n';
    const { slides } = await renderDeck(deck('theme: seminar', body));
    expect(slides.map(barOf).slice(0, 4)).toEqual([
      ['A "<b"', 'B'],
      ['A "<b"--done:50%', 'B'],
      ['A "<b"--done:100%', 'B'],
      ['A "<b"', 'B--done:50%'],
    ]);
    expect(slides[0].querySelector('.section-bar').textContent).toBe('');
  });

  test('keeps to seven sections around the current one', async () => {
    const body = [...'abcdefghijkl'].map((name) => `--- .segue\n\n# ${name}\n\n`).join('');
    const { slides } = await renderDeck(deck('theme: seminar', body));
    const initials = (index: number) => barOf(slides[index]).map((title) => title[0]);
    expect([0, 6, 11].map((index) => initials(index).join(''))).toEqual(['abcdefg', 'defghij', 'fghijkl']);
  });
});

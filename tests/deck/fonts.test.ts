import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import subsetFont from 'subset-font';
import { describe, expect, test } from 'vitest';
import { SLICE_FOLDER } from '../../integration/deck/assets/fonts/catalog.ts';
import { pointsIn, readRange, writeRange } from '../../integration/deck/assets/fonts/ranges.ts';
import { namesOf } from '../../scripts/fonts/rename.mjs';
import { openSite, renderDeck, renderEntry } from '../support/deck.ts';
import { REPOSITORY } from '../support/files.ts';

const tex = String.raw;
const fontsOf = ({ assets }): string[] => assets.names.filter((name) => name.endsWith('.woff2')).sort();
const stemsOf = (deck) => fontsOf(deck).map((name) => name.split('.')[0]);
const stylesOf = (deck) =>
  deck.assets.names.flatMap((name) => (name.endsWith('.css') ? deck.asset(`/lectern/${name}`) : [])).join('');

test('ranges are read and written', () => {
  expect(writeRange(readRange('U+0041-0043, u+44, 1D400'))).toBe('U+41-44,U+1D400');
  expect(writeRange(pointsIn(tex`é &#x142; &#269; "\u0159a\u{1D400}" '\161'`))).toBe(
    'U+E9,U+10D,U+142,U+159,U+161,U+1D400',
  );
});

test('a font keeps its name whatever a deck says', async () => {
  const [plain, other] = [await renderDeck('$x$'), await renderDeck(tex`Łódź $\mathfrak{g} \alpha$`)];
  expect(stemsOf(plain)).toContain('stix-two-math-common');
  expect(fontsOf(other)).toEqual(expect.arrayContaining(fontsOf(plain)));
});

describe('the slices of the math font', () => {
  test.for([
    [tex`$\sum_i \left(\frac{\alpha}{x}\right) \not\sim \text{if}$`, 'common', false],
    [tex`$\mathbf{x} \implies y$`, 'common', true],
    [tex`$\oint$`, 'large', true],
    [tex`$\xRightarrow{a} \xleftrightharpoons{b}$`, 'large', true],
    [`---\ntitle: '$\\mathcal{N}$'\n---\n\n$x$`, 'common', true],
    [`$x$\n\n::: notes\n$\\bigoplus$\n:::`, 'large', true],
    ['$x$ <math><mi mathvariant="bold">x</mi></math>', 'common', true],
    ['$x$ <math><mo>&#x222E;</mo></math>', 'large', true],
  ])('%s has %s', async ([source, first, hasOthers]) => {
    const stems = stemsOf(await renderDeck(source as string));
    expect(stems.filter((stem) => /common|large/.test(stem))).toEqual([`stix-two-math-${first}`]);
    expect(stems.includes('stix-two-math-bold')).toBe(hasOthers);
  });

  test('are fetched for the stroke of a negation only if its relation is in one', async () => {
    const stylesFor = async (relation: string) => stylesOf(await renderDeck(tex`$\mathbf{x} \not${relation} y$`));
    expect(await stylesFor(tex`\sim`)).not.toContain('U+338');
    expect(await stylesFor(tex`\ll \not\succ`)).toContain('U+338');
  });

  test('are all declared beside a script of the course', async () => {
    expect(stemsOf(await renderDeck('$x$', { 'assets/js/own.js': '' }))).toContain('stix-two-math-bold');
  });

  test('serve a copy of the widget too', async () => {
    const site = openSite({ 'talk.deck.md': '$x$' });
    cpSync(join(REPOSITORY, 'widgets/math'), join(site.decksFolder, 'widgets/math'), { recursive: true });
    site.forget(join(site.decksFolder, 'widgets/math/config.yml'), 'added or removed');
    const deck = await renderEntry(site);
    expect(deck.files).toContain(join(site.decksFolder, 'widgets/math/math.css'));
    expect([deck.messages, stemsOf(deck)]).toEqual([[], expect.arrayContaining(['stix-two-math-common'])]);
  });
});

describe("the author's CSS", () => {
  test('gets the very file that it names', async () => {
    const path = '@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2';
    const deck = await renderDeck('# A', { 'assets/css/own.css': `@font-face{font-family:Own;src:url(${path})}` });
    const name = fontsOf(deck).find((found) => found.startsWith('stix-two-math-latin-400'));
    expect(Buffer.from(deck.assets.get(name)()).equals(readFileSync(join(REPOSITORY, 'node_modules', path)))).toBe(
      true,
    );
  });

  test.for([
    ['', 'code { font-variant-ligatures: contextual }'],
    ['', 'p { font-feature-settings: "tnum", "frac" }'],
    ['onefile: true', 'h2 { font: italic 300 1em Inter }'],
  ])('gets whole text fonts with %j and an imported %j', async ([frontMatter, css]) => {
    const stylesWith = async (imported: string) => {
      const files = { 'assets/css/own.css': '@import "../../more.css";', 'more.css': imported };
      const deck = await renderDeck(`---\ntitle: A\n${frontMatter}\n---\n\n# A`, files);
      return stylesOf(deck) + deck.html;
    };
    expect(await stylesWith(css)).toContain('font-weight:100 900');
    expect(await stylesWith('i { font-variant-ligatures: none; font: 300px a }')).not.toContain('font-weight:100 900');
  });

  test('may name Source Sans 3, and gets it uncut', async () => {
    const files = { 'assets/css/own.css': 'h2 { font-family: "Source Sans 3" }' };
    const faces = stylesOf(await renderDeck('---\nframework: revealjs\n---\n\n# A', files)).split('@font-face');
    const named = faces.filter((face) => face.startsWith("{font-family:'Source Sans 3'"));
    expect(named.map((face) => /\/source-sans-3-latin[^/]*woff2/.test(face))).toEqual([true, true, true, true]);
  });
});

describe('a onefile deck', () => {
  const facesIn = async (body: string) =>
    (await renderDeck(`---\nonefile: true\n---\n\n${body}`)).html.match(/@font-face/g).length;

  test.for(['Łódź', '<span>&#x141;</span>', tex`<script>document.title = '\u0141'</script>`])(
    'carries the accented letters for %s',
    async (body) => expect(await facesIn(body)).toBe((await facesIn('Lodz')) + 3),
  );

  test('carries one more slice for a bold letter', async () => {
    expect(await facesIn(tex`$\mathbf{x}$`)).toBe((await facesIn('$x$')) + 1);
  });

  test("keeps the author's own fonts", async () => {
    const style = '<style>@font-face{font-family:Own;src:url("data:font/woff2;base64,");unicode-range:U+400}</style>';
    expect(await facesIn(style)).toBe((await facesIn('A')) + 1);
  });
});

describe('licences', () => {
  test('lie beside the fonts of a site, and once in a onefile deck', async () => {
    const deck = await renderDeck('$x$');
    const text = deck.asset(`/lectern/${deck.assets.names.find((name) => name.startsWith('font-licences'))}`);
    for (const words of [
      'PERMISSION & CONDITIONS',
      'Inter Project',
      'JetBrains Mono Project',
      'STIX Fonts',
      'Adobe',
      'ParaType',
    ])
      expect(text).toContain(words);
    const { html } = await renderDeck('---\nonefile: true\n---\n\n$x$');
    expect(html.match(/PERMISSION & CONDITIONS/g)).toHaveLength(1);
  });

  test('each slice names its owner and its licence, and none bears a reserved name', async () => {
    for (const file of readdirSync(SLICE_FOLDER).filter((name) => name.endsWith('.woff2'))) {
      const options = { targetFormat: 'sfnt', preserveNameIds: [14, 16, 17, 25] };
      const names = namesOf(await subsetFont(readFileSync(join(SLICE_FOLDER, file)), 'a', options));
      const notices = names.filter(({ id }) => id === 0 || id === 14).map(({ text }) => text);
      expect(notices.join('\n'), file).toMatch(/(Copyright|©)[^]*http/);
      expect(
        names.filter(({ id, text }) => id !== 0 && /Source|PT ?(Sans|Mono)/.test(text)),
        file,
      ).toEqual([]);
    }
  });
});

import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { inDecks, lectern } from '../../cli/support.ts';
import { makeSite } from '../../support/astro.ts';
import { buildExample } from '../../support/example.ts';
import { PNG } from '../../support/files.ts';

const bullets = (count: number) => Array.from({ length: count }, (_, index) => `- point ${index}`).join('\n');

/** Each planted fault has `<!-- kind -->` on its line, or on the line after its slide's separator. */
const FAULTY = (otherHost: string) => `---
title: Faults
---

## Sound links

[a](#target) [b](#2) [c](#0) [d](other.deck.md#there) [e](../other/#/2) [f](/about/#team) [g](/notes.txt) [h](#) [i](../)
[j](mailto:a@example.org) [k](https://example.org/elsewhere) [l](/decks/other.pdf) [m](#inner) <span id="inner">n</span>
![Fine](a.png) <img src="a.png" alt=""> ![](a.png){alt=""} \`![](code.png)\`
![Remote](${otherHost}/a.png) <link rel="preconnect" href="${otherHost}"> <iframe title="Remote" src="${otherHost}/"></iframe>

--- #target

## Broken links

[a](#targte) <!-- broken-link -->
[b](#99) <!-- broken-link -->
[c](#9) and [again](#9) <!-- broken-link -->
[d](other.deck.md#nowhere) <!-- broken-link -->
[e](other.deck.md#3) <!-- broken-link -->
[f](/nopage/) <!-- broken-link -->
[g](../nodeck/) <!-- broken-link -->
[h](gone.pdf) <!-- broken-link -->
[i](draft.deck.md) <!-- broken-link -->
[j](/about/#nobody) <!-- broken-link -->
[k](https://example.org/stats/lost/) <!-- broken-link -->

---

## Images

![Gone](gone.png) <!-- missing-file -->
![Gone too](/lost.png) <!-- missing-file -->
![](a.png) <!-- missing-alt -->
<img src="b c.png"> <!-- missing-alt -->
<iframe title="Demo" src="/demo/"></iframe> <!-- missing-file -->

--- &nolayout
<!-- warning -->

## Unknown layout

---
<!-- overflow -->

## Far too much

${bullets(60)}

---
<!-- shrunk -->

## A little too much

${bullets(14)}
`;

describe('lectern check', () => {
  let root, source, result, json;
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  afterAll(() => server.close().closeAllConnections());
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    source = FAULTY(`http://localhost:${server.address().port}`);
    const decks = {
      'faults.deck.md': source,
      'other.deck.md': '## One\n\n--- #there\n\n## Two',
      'reveal.deck.md': `---\nframework: revealjs\n---\n\n## Fine\n\n---\n\n${bullets(60)}`,
      'draft.deck.md': '---\ndraft: true\n---\n\n![](nothing.png)',
      'a.png': PNG,
      'b c.png': PNG,
    };
    const pages = {
      'src/pages/about.astro': '---\nconsole.log("noise");\n---\n<h1 id="team">Team</h1>',
      'public/notes.txt': 'x',
    };
    root = makeSite(
      { ...inDecks(decks), ...pages },
      { lectern: { strict: true, pdf: true }, astro: { base: '/stats', site: 'https://example.org' } },
    );
    result = await lectern(['check', '--json'], root);
    json = JSON.parse(result.stdout);
  });

  it('finds each planted fault once, on its line, and nothing else', () => {
    const planted = source.split('\n').flatMap((line, index) => {
      const kind = /<!-- (\S+) -->/.exec(line)?.[1];
      return kind ? `${line.startsWith('<!--') ? index : index + 1} ${kind}` : [];
    });
    const found = [...json.findings, ...json.notices].filter(({ file }) => file === 'src/decks/faults.deck.md');
    expect(found.map(({ line, kind }) => `${line} ${kind}`)).toEqual(planted);
    expect(result.status).toBe(1);
  });

  it('gives the slide, the cause and the fix', () => {
    expect(json.findings[0]).toEqual({
      file: 'src/decks/faults.deck.md',
      line: 16,
      slide: 2,
      kind: 'broken-link',
      message: 'The link "#targte" leads to the id "targte", which that deck does not have.',
      hint: expect.stringContaining('Did you mean "target"?'),
    });
    expect(json.findings.filter(({ kind }) => kind.startsWith('missing')).map(({ slide }) => slide)).toEqual([
      3, 3, 3, 3, 3,
    ]);
    expect(json.notices).toMatchObject([{ kind: 'shrunk', slide: 6 }]);
  });

  it('measures reveal.js decks too', () => {
    expect(json.findings.filter(({ file }) => !file.includes('faults'))).toMatchObject([
      { file: 'src/decks/reveal.deck.md', slide: 2, kind: 'overflow' },
    ]);
  });

  it('asks no other host for anything', () => {
    expect(connections).toBe(0);
  });

  it('lists the rest without a browser, and does not pass', async () => {
    const { status, stdout } = await lectern(['check'], root, { LECTERN_CHROMIUM: '/no/such/browser' });
    expect(status).toBe(1);
    expect(stdout).toContain(
      'src/decks/faults.deck.md:34: slide 3 (Images): missing-alt\n  The image "a.png" has no alt text.',
    );
    expect(stdout).toMatch(/could not be checked for overflow[^]*apt install chromium/);
  });

  it('lists errors in decks beside the faults of the others', async () => {
    const decks = {
      'a.deck.md': '--- &bad\n\ntext',
      'assets/layouts/bad.html': '{{#open}}',
      'b.deck.md': '[x](#none)',
    };
    const { findings } = JSON.parse((await lectern(['check', '--json'], makeSite(inDecks(decks)))).stdout);
    expect(findings).toMatchObject([
      { file: 'src/decks/assets/layouts/bad.html', kind: 'error' },
      { file: 'src/decks/b.deck.md', kind: 'broken-link' },
    ]);
  });

  it.each([
    ['src/pages/bad.astro', '---\nimport "./nothing.js";\n---'],
    ['astro.config.mjs', 'export default {'],
  ])('reports as JSON that %s stops the build', async (file, content) => {
    const { status, stdout } = await lectern(
      ['check', '--json'],
      makeSite({ 'src/decks/a.deck.md': '## A', [file]: content }),
    );
    expect(status).toBe(1);
    expect(JSON.parse(stdout).findings).toMatchObject([
      { file, kind: 'error', message: expect.stringContaining('does not build') },
    ]);
  });

  it('checks every course of a site', async () => {
    const calls = "['a', 'b'].map((name) => lectern({ dir: `src/${name}`, route: `/${name}`, search: false }))";
    const root = makeSite({
      'astro.config.mjs': `import lectern from 'astro-lectern';\nexport default { integrations: ${calls} };`,
      'src/a/one.deck.md': '## Alpha\n\n![A wave](gone.png)',
      'src/b/two.deck.md': '## Beta\n\n[Back](/a/one/)\n\n## Gamma\n\n[On](/a/two/)',
    });
    expect(JSON.parse((await lectern(['check', '--json'], root)).stdout)).toMatchObject({
      decks: 2,
      slides: 3,
      findings: [
        { file: 'src/a/one.deck.md', line: 3, kind: 'missing-file' },
        { file: 'src/b/two.deck.md', line: 7, kind: 'broken-link' },
      ],
    });
  });

  it('passes on the example site', async () => {
    const { status, stdout } = await lectern(['check'], (await buildExample()).root);
    expect(stdout).toMatch(/^No problems in \d+ decks/m);
    expect(status).toBe(0);
  });
});

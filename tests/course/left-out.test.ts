import { describe, expect, it } from 'vitest';
import { openSite } from '../support/deck.ts';

function survey(files: Record<string, string>) {
  const site = openSite(files);
  const slugs = site.decks.map(({ slug }) => slug);
  const told = site.report.diagnostics.map(
    ({ severity, file, line }) => `${severity} ${file.slice(site.decksFolder.length + 1)}:${line}`,
  );
  return { slugs, told, hints: site.report.diagnostics.map(({ hint }) => hint) };
}

const one = (opening: string) => survey({ 'a.deck.md': `${opening}\n\n## Tides\n` });

describe('drafts', () => {
  it.each(['false', 'No', 'off', '0', 'F', '"false"'])('draft: %s is published', (value) => {
    expect(one(`---\ndraft: ${value}\n---`)).toMatchObject({ slugs: ['a'], told: [] });
  });

  it.each(['true', 'Yes', 'T'])('draft: %s is left out without a word', (value) => {
    expect(one(`---\ndraft: ${value}\n---`)).toMatchObject({ slugs: [], told: [] });
  });

  it.each(['1', 'y', 'ture', 'until May', '[true]', '{until: May}', '""', '', '~'])(
    'draft: %s is left out, and said',
    (value) => {
      expect(one(`---\ntitle: A\ndraft: ${value}\n---`)).toMatchObject({ slugs: [], told: ['warning a.deck.md:3'] });
    },
  );

  it.each([
    '---\ntags: [a\ndraft: true\n---',
    '---\ntitle: A\n  - b: [\n  draft: yes\n---',
    '<!-- mine -->\n---\ndraft: true\n---',
    'title: A\ndraft: true\n---',
    '+++\ndraft = true\n+++',
    '--\ndraft: true\n--',
  ])('stays one when its front matter is broken: %j', (opening) => {
    expect(one(opening)).toMatchObject({ slugs: [], told: [expect.stringMatching(/^warning a.deck.md:\d/)] });
  });

  it.each(['## Essay\n\nDraft: Monday', '```yaml\ndraft: true\n```', '---\nparams:\n  draft: true\n---'])(
    'is not one for %j',
    (opening) => expect(one(opening)).toMatchObject({ slugs: ['a'], told: [] }),
  );
});

describe('slides under another name', () => {
  const SLIDES = '## Ebb\n\n- Out\n\n---\n\n## Flood\n\n- In\n';

  it('get a notice with the name to use', () => {
    const { told, hints } = survey({ 'a.md': SLIDES, 'b.Rmd': '---\noutput: beamer_presentation\n---\nText' });
    expect(told).toEqual(['notice a.md:1', 'notice b.Rmd:1']);
    expect(hints).toEqual([expect.stringContaining('a.deck.md'), expect.stringContaining('b.deck.Rmd')]);
  });

  it('get none as a part or a source of a deck, and nor do documents', () => {
    const { told } = survey({
      'a.deck.md': '{{< include parts/one.qmd >}}\n\n```{r child="part two.Rmd"}\n```\n',
      'parts/one.qmd': SLIDES,
      'part two.Rmd': SLIDES,
      'a.Rmd': SLIDES,
      '_spare.md': SLIDES,
      'README.md': SLIDES,
      'widgets/w/usage.md': SLIDES,
      'lab.Rmd': `---\noutput: html_document\n---\n${SLIDES}`,
      'essay.md': `---\ntitle: Essay\n---\n${`## Part\n\n${'Long prose. '.repeat(100)}\n\n`.repeat(3)}`,
    });
    expect(told).toEqual([]);
  });
});

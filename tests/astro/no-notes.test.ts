import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { inDecks, pagesOf } from '../cli/support.ts';
import { buildSite } from '../support/astro.ts';
import { listFiles } from '../support/files.ts';

const picture = (word: string) => `<svg xmlns="http://www.w3.org/2000/svg"><title>${word}</title></svg>`;

/** Every word that starts with "hush" is in speaker notes alone. */
const NOTES = `## Public

Shown[^shown]

*** pnotes

hushblock[^private] ![hushalt](hushname.svg) [hushlink](hushanswers.txt) [a reference][ref]

\`\`\`chart
type: bar
data: hushdata.csv
x: x
y: y
\`\`\`

[^shown]: A public footnote.
[^private]: hushfootnote

[ref]: https://example.org/hushreference

---

## Divs

::: notes
hushdiv [@hushkey]
:::

::: {.notes}
## hushheading
:::

<div class="notes">

hushhtml <div>hushnested</div> hushafter

</div>

<aside class="notes">hushaside <img src="hushraw.svg" alt=""></aside>

<aside class="note"><section>hushgoogle</section></aside>

--- &own

## Layout

*** =pnotes

hushplaced
`;

/** The same for comments, and for notes in other spellings. */
const SPELLINGS = `<!-- # hushfirst -->

## Public <!-- a > hushheadingcomment --><span class="Notes">hushheadingspan</span>

<!-- hushcomment ![](hushname.svg)

<img src="hushraw.svg"> -->

Text <!-- hushinline --> [hushspan [@hushkey]]{.NOTES} and more[^shown]

[^shown]: Shown <!-- hushinfootnote -->

Inline^[Shown <!-- hushinlinefootnote -->]

<div>

    <!-- hushindented -->

</div>

::: Notes
hushupperdiv
:::

<ASIDE CLASS='big Notes'>

hushupperaside[^private] [@hushkey]

</ASIDE>

[^private]: hushupperfootnote

<p class=notes>hushunclosed

\`\`\`{=html}
<b data-notes="hushrawattribute">Bold</b><!-- hushrawblock -->
\`\`\`

*** =PNotes

hushupperblock

--- notes:hushproperty

## Second

*** =Notes

hushnamed
`;

const draft = (opening: string) => `${opening}\n\n## hushdraft\n\n![](hushdraft.svg)\n`;

const FILES = {
  'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { deckLoader } from 'astro-lectern/content';
export const collections = { decks: defineCollection({ loader: deckLoader() }) };`,
  'src/pages/all.json.ts': `import { getCollection } from 'astro:content';
export const GET = async () => Response.json(await getCollection('decks'));`,
  ...inDecks({
    'spellings.deck.md': `---\nbibliography: works.bib\n---\n\n${SPELLINGS}`,
    'pandoc.deck.md': `---\nbibliography: works.bib\ndialect: pandoc\n---\n\n${SPELLINGS}`,
    'hushone.deck.md': draft('---\ntitle: hushdrafttitle\ndraft: 1\n---'),
    'hushbroken.deck.md': draft('---\ntags: [a\ndraft: true\n---'),
    'hushfolder/config.yml': 'draft: soon',
    'hushfolder/a.deck.mdx': draft(''),
    'hushdraft.svg': picture('hushdraftpicture'),
    'slidify.deck.md': `---\nbibliography: works.bib\n---\n\n${NOTES}`,
    'reveal.deck.md': `---\nbibliography: works.bib\nframework: revealjs\n---\n\n${NOTES}`,
    'xaringan.deck.md': '---\noutput: xaringan::moon_reader\n---\n\n# Public\n\n???\n\nhushremark\n\n---\n\n# Next\n',
    'beamer.deck.md': '---\noutput: beamer_presentation\n---\n\n## Public\n\nText\n\n\\note{hushbeamer}\n',
    'mdx.deck.mdx': '## Public {1 + 1}\n\n*** pnotes\n\nhushmdx {"hushexpression"}\n',
    'onefile.deck.md': '---\nonefile: true\n---\n\n## Public\n\n*** pnotes\n\nhushonefile\n',
    'assets/layouts/own.html':
      '<section>{{{ slide.header }}}{{{ slide.html }}}<p>{{{ slide.pnotes.html }}}</p><aside class="notes">hushlayout</aside></section>',
    'hushname.svg': picture('hushpicture'),
    'hushraw.svg': picture('hushrawpicture'),
    'hushanswers.txt': 'hushfile',
    'hushdata.csv': 'x,y\nhushrow,1\n',
    'works.bib': '@book{hushkey, title={hushtitle}, author={{Statistics staff}}, year={2020}}',
  }),
};

/** The names and contents of a built site, with the search index unpacked and PDFs read. */
function everythingIn(dist: string) {
  return listFiles(dist).map((name) => {
    const bytes = readFileSync(join(dist, name));
    const text = name.endsWith('.pdf')
      ? pagesOf(join(dist, name)).join()
      : name.includes('.pf_')
        ? gunzipSync(bytes)
        : '';
    return [name, `${name} ${bytes} ${text}`];
  });
}

const secretsIn = (text: string) => [...new Set(text.match(/\bhush[a-z]+/gi))];
const build = (lectern: object) =>
  buildSite(FILES, { lectern: { search: true, ...lectern }, integrations: ['@astrojs/mdx'] });

describe('speaker notes', () => {
  it('are in the pages by default, and never in the search index', async () => {
    const files = everythingIn((await build({})).dist);
    const expected =
      'block footnote picture file reference row div html aside google placed layout remark beamer mdx expression onefile';
    expect(secretsIn(files.join())).toEqual(expect.arrayContaining(expected.split(' ').map((word) => `hush${word}`)));
    expect(files.join()).not.toMatch(/hush(draft|one\b|broken|folder)/);
    const index = files.filter(([name]) => name.includes('pagefind')).join();
    // A layout that shows the notes, and the list of works cited, are on slides for all to see.
    expect(secretsIn(index).filter((word) => !/placed|title/i.test(word))).toEqual([]);
    expect(index).toContain('A public footnote');
  });

  it('leave no trace with notes: false', async () => {
    const files = everythingIn((await build({ notes: false, pdf: true })).dist);
    expect(files.flatMap(([name, text]) => secretsIn(text).map((word) => `${name}: ${word}`))).toEqual([]);
    for (const kind of [/slidify\/index\.html/, /slidify\.pdf/, /pf_fragment/, /slides\/.*json/, /all\.json/])
      expect(files.filter(([name]) => kind.test(name)).join()).toMatch(/public/i);
  });
});

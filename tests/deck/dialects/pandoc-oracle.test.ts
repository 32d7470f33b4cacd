import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { convert } from '../../support/markdown.ts';
import { pandocDocument } from './pandoc-documents.ts';

/** For a longer run: PANDOC_RUNS=3000 PANDOC_SEED=2 */
const numRuns = Number(process.env.PANDOC_RUNS ?? 40);
const seed = Number(process.env.PANDOC_SEED ?? 11);

/** Text, tags and the attributes that show. Column widths and pandoc's own classes are left out. */
function outline(node): string {
  if (node.nodeType === 3) return node.textContent;
  const tag = node.localName;
  if (tag === 'colgroup') return '';
  const inside = [...node.childNodes].map(outline).join('');
  if (node.classList.contains('line-block')) return `<p>${inside}</p>`;
  const alignment = /text-align: ?(\w+)/.exec(node.getAttribute('style') ?? '')?.[1];
  const shown = [node.getAttribute('type'), node.getAttribute('start'), node.getAttribute('href'), alignment];
  return `<${[tag, ...shown.filter((value) => value && value !== '1')].join(' ')}>${inside}</${tag}>`;
}

const outlineOf = (html: string) =>
  outline(parseHTML(`<main>${html}</main>`).document.querySelector('main'))
    .replace(/[ \n]+/g, ' ')
    .replace(/ ?(<\/?(?:main|p|[oud]l|li|d[td]|t[a-z]+|caption|br)\b[^>]*>) ?/g, '$1');

test(
  'generated documents have the text and structure that pandoc gives them',
  () => {
    for (const markdown of fc.sample(pandocDocument, { seed, numRuns })) {
      const theirs = execFileSync('pandoc', ['--wrap=none'], { input: markdown, encoding: 'utf8' });
      const { html, diagnostics } = convert(markdown, { dialect: 'pandoc' });
      expect(outlineOf(html), markdown).toBe(outlineOf(theirs));
      expect(diagnostics).toEqual([]);
    }
  },
  numRuns * 1000,
);

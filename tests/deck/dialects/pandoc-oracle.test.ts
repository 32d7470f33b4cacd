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
    // A deliberate difference: pandoc ties an abbreviation to the next word.
    .replaceAll('p.\u00a0', 'p. ')
    .replace(/[ \n]+/g, ' ')
    .replace(/ ?(<\/?(?:main|p|[oud]l|li|d[td]|t[a-z]+|caption|br)\b[^>]*>) ?/g, '$1');

test('generated documents have the text and structure that pandoc gives them', () => {
  // pandoc is slow to start, so it gets them all at once.
  const documents = fc.sample(pandocDocument, { seed, numRuns });
  const markdown = documents.join('\n\n');
  const { html, diagnostics } = convert(markdown, { dialect: 'pandoc' });
  const [ours, theirs] = [html, execFileSync('pandoc', ['--wrap=none'], { input: markdown, maxBuffer: 1e8 })].map(
    (output) => outlineOf(String(output)).split('<p>Start.</p>').slice(1),
  );
  documents.forEach((document, index) => expect(ours[index], document).toBe(theirs[index]));
  expect(ours).toHaveLength(numRuns);
  expect(diagnostics).toEqual([]);
}, 120_000);

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tests as examples } from 'commonmark-spec';
import { expect, test } from 'vitest';
import { balance } from '../../../integration/base/html/tree.ts';
import { REPOSITORY } from '../../support/files.ts';
import { convert } from '../../support/markdown.ts';

/** The same elements and text, as a browser reads them. */
const normalize = (html: string) => balance(html, { file: '' }).replace(/>\s+</g, '><').trim();

test('only the examples that docs/syntax.md lists differ from the spec', () => {
  const docs = readFileSync(join(REPOSITORY, 'docs/syntax.md'), 'utf8');
  const listed = [...docs.slice(docs.indexOf('## Differences from CommonMark')).matchAll(/\| ([\d, ]+?) +\|$/gm)];
  const differing = examples.filter(({ markdown, html }) => {
    const ours = convert(markdown.replaceAll('→', '\t'), { slideLevel: 0 }).html;
    return normalize(ours) !== normalize(html.replaceAll('→', '\t'));
  });
  expect(examples).toHaveLength(652);
  expect(differing.map(({ number }) => number)).toEqual(
    listed.flatMap(([, numbers]) => numbers.split(', ').map(Number)).sort((a, b) => a - b),
  );
});

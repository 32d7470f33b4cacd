import { describe, expect, it } from 'vitest';
import { nearKey } from '../../../integration/deck/source/key-checks.ts';
import { KEYS } from '../../../integration/deck/source/keys.ts';
import { frontMatterSchema } from '../../../integration/deck/source/schema.ts';
import { renderDeck } from '../../support/deck.ts';

describe('a near miss of a key', () => {
  it.each(
    Object.entries({
      titel: 'title',
      onefiel: 'onefile',
      one_file: 'onefile',
      autor: 'author',
      darft: 'draft',
      dtae: 'date',
      tag: 'tags',
      bibliografy: 'bibliography',
      headingdivder: 'headingDivider',
    }),
  )('%s is %s', (typed, known) => expect(nearKey(typed)).toBe(known));

  it('is no key of another tool, and no ordinary word', () => {
    const words =
      'data code note room folder logo2 _footer mylogo pagetitle toc editor style size class url2 time week';
    expect(words.split(' ').filter(nearKey)).toEqual([]);
  });

  it('is a notice with its line, in a deck and in config.yml', async () => {
    const { diagnostics } = await renderDeck('---\nlang: en\ntitel: A\norder: first\n---\n\n## B', {
      'config.yml': 'onefiel: true',
    });
    expect(diagnostics).toMatchObject([
      { severity: 'notice', file: 'talk.deck.md', line: 3, hint: 'Did you mean "title"?' },
      { severity: 'notice', file: 'talk.deck.md', line: 4, hint: 'Write a number.' },
      { severity: 'notice', file: 'config.yml', line: 1, hint: 'Did you mean "onefile"?' },
    ]);
  });

  it('is not one if a slide or a layout shows it', async () => {
    const { messages } = await renderDeck('---\ntitel: A\nautor: B\n--- &own\n\n## {{page.titel}}', {
      'config.yml': 'lizense: C',
      'assets/layouts/own.html': '<section>{{{slide.html}}} {{page.autor}} {{ lizense }}</section>',
    });
    expect(messages).toEqual([]);
  });
});

it('describes each key in the schema, and allows others', () => {
  const schema = JSON.parse(JSON.stringify(frontMatterSchema()));
  expect(Object.keys(schema.properties)).toEqual(Object.keys(KEYS));
  expect(schema.properties.order).toEqual({ description: KEYS.order.about, type: ['number', 'null'] });
  expect(schema.additionalProperties).toBeUndefined();
});

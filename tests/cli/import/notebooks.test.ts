import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { markdown, notebook } from '../../deck/compute/notebook-support.ts';
import { PNG } from '../../support/files.ts';
import { importFiles } from './support.ts';

const lecture = notebook(markdown('# Tides\n![](img/buoy.png)', 'slide'));
const plain = notebook(markdown('# Homework'));

test('slideshows become decks, byte for byte, and other notebooks keep their names', async () => {
  const { copied, folder } = await importFiles({
    'one.ipynb': lecture,
    'one.slides.html': '<html></html>',
    'homework.ipynb': plain,
    'broken.ipynb': '{',
    'img/buoy.png': PNG,
  });
  expect(copied).toEqual(['broken.ipynb', 'homework.ipynb', 'img/buoy.png', 'one.deck.ipynb']);
  expect(readFileSync(join(folder, 'one.deck.ipynb'), 'utf8')).toBe(lecture);
});

test('in a course of plain notebooks, each is a deck', async () => {
  expect((await importFiles({ 'a.ipynb': plain, 'b.ipynb': plain })).copied).toEqual(['a.deck.ipynb', 'b.deck.ipynb']);
});

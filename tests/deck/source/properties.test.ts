import { expect, test } from 'vitest';
import { readAttributes, readProperties } from '../../../integration/deck/source/properties.ts';

test('the short form', () => {
  expect(
    readProperties('.a .b c #id &twocol w1:40% bg:url(http://x/y (1).png) note:"two words" on:false', 'class'),
  ).toEqual({
    id: 'id',
    classes: ['a', 'b', 'c'],
    layout: 'twocol',
    values: { w1: '40%', bg: 'url(http://x/y (1).png)', note: 'two words', on: false },
  });
});

test.each([
  ['bg:#f0f0f0', '#f0f0f0'],
  ['{bg: #f0f0f0}', '#f0f0f0'],
  ['{bg: "rgb(1, 2, 3)"}', 'rgb(1, 2, 3)'],
  ['{bg: rgb(1, 2, 3)}', 'rgb(1, 2, 3)'],
  ['bg:rgb(1, 2, 3)', 'rgb(1, 2, 3)'],
  ['{bg: http://x/y.png}', 'http://x/y.png'],
  ['bg: yellow', 'yellow'],
])('%s gives a background', (text, bg) => {
  expect(readProperties(text, 'class')).toMatchObject({ classes: [], values: { bg } });
});

test('`layout` is `tpl`, and nested YAML is kept', () => {
  expect(readProperties('{layout: tabs, sizes: {a: [1, 2]}, v: 1.10}', 'class')).toMatchObject({
    layout: 'tabs',
    values: { sizes: { a: [1, 2] }, v: '1.10' },
  });
});

test('a __proto__ key does nothing', () => {
  for (const text of ['__proto__:x', '{__proto__: {polluted: 1}}']) {
    const { values } = readProperties(text, 'class');
    expect(Object.getPrototypeOf(values)).toBe(Object.prototype);
    expect(Object.keys(values)).toEqual([]);
  }
});

test("pandoc's attributes are told from set notation", () => {
  expect(readAttributes('.a #b width="40%" k=v')).toMatchObject({
    id: 'b',
    classes: ['a'],
    values: { width: '40%', k: 'v' },
  });
  for (const text of ['a, b', '1, 2', 'R', '.5, .7', 'x = 1, y']) expect(readAttributes(text)).toBeUndefined();
});

import { describe, expect, test } from 'vitest';
import { fence, renderWidget } from '../support/charts.ts';
import { renderDeck, textsOf } from '../support/deck.ts';

const chart = (params: object) => renderWidget('chart', params);
const shapes = (widget, selector: string, ...names: string[]) =>
  [...widget.querySelectorAll(selector)].map((shape) =>
    names.map((name) => Number.parseFloat(shape.getAttribute(name))),
  );
const path = (widget, kind = 'chart-line') => widget.querySelector(`.${kind} path`).getAttribute('d');
const tableOf = (widget) =>
  [...widget.querySelectorAll('.plot-values tr')].map((row) => textsOf(row, 'th, td').join(' | '));
const references = (widget) =>
  [...widget.querySelectorAll('.plot-reference')].map((line) =>
    `${line.className.split('-').at(-1)} ${line.getAttribute('style')} ${line.textContent}`.trim(),
  );

describe('log scales', () => {
  const data = { x: [1, 10, 1000], y: [10, 100, 100_000] };

  test('give each power of ten the same room', async () => {
    const { widget, island } = await chart({ data, xScale: 'log', yScale: 'log' });
    expect(path(widget)).toBe('M0,10000L3333,7500L10000,0');
    expect(textsOf(widget, '.plot-y span')).toEqual(['10', '100', '1,000', '10,000', '100,000']);
    expect(textsOf(widget, '.plot-title')).toEqual(['y (log scale)', 'x (log scale)']);
    expect(island.layers[0].tips.map(([x, y]) => `${x}: ${y}`)).toEqual(['1: 10', '10: 100', '1000: 100,000']);
  });

  test('bars rise from the power of ten under the shortest', async () => {
    const { widget } = await chart({ type: 'bar', data: { k: ['a', 'b'], v: [10, 100] }, yScale: 'log' });
    expect(shapes(widget, 'rect', 'height')).toEqual([[50], [100]]);
  });

  test('a trend is fitted to the logarithms', async () => {
    const { widget } = await chart({ data: { x: [0, 1, 2], y: [1, 10, 100] }, yScale: 'log', trend: true });
    expect(path(widget, 'chart-trend')).toBe('M0,10000L10000,0');
  });

  test.each(['line', 'area', 'bar', 'scatter'])('a %s chart warns of a zero', async (type) => {
    const { messages, widget } = await chart({ type, data: { x: [1, 2, 3], y: [0, 5, 50] }, yScale: 'log' });
    expect(messages).toEqual(['talk.deck.md:4: One value is zero or less, which a log scale cannot show.']);
    expect(widget.outerHTML).not.toMatch(/NaN|Infinity/);
  });
});

describe('limits', () => {
  test('set the ends of the axes', async () => {
    const { widget, messages } = await chart({ data: { x: [1, 2], y: [2, 4] }, xLimits: [0, 4], yLimits: [0, null] });
    expect([path(widget), messages]).toEqual(['M2500,5000L5000,0', []]);
  });

  test('take dates', async () => {
    const data = { day: ['2019-12-01', '2020-01-01', '2020-01-06'], y: [9, 0, 1] };
    const { widget, messages } = await chart({ data, xLimits: ['2020', '2020-01-11'] });
    expect([path(widget), messages]).toEqual([
      'M0,10000L5000,0',
      ['talk.deck.md:3: One value is outside xLimits, and cut off.'],
    ]);
  });

  test('cut what is outside, and say so', async () => {
    const data = { k: ['a', 'b'], v: [15, 50] };
    const bars = await chart({ type: 'bar', data, yLimits: [10, 20] });
    expect(shapes(bars.widget, 'rect', 'y', 'height')).toEqual([
      [50, 50],
      [0, 100],
    ]);
    expect(bars.messages).toEqual([expect.stringContaining('outside yLimits')]);
    expect((await chart({ data, yLimits: [10, 20] })).widget.querySelector('.chart-cut path')).not.toBeNull();
    expect((await chart({ type: 'scatter', data, yLimits: [10, 20] })).widget.querySelectorAll('circle')).toHaveLength(
      1,
    );
  });
});

describe('number formats', () => {
  test.each([
    ['.0%', '50%'],
    ['€,.2f', '€0.50'],
    ['.1f kg', '0.5 kg'],
  ])('%s reaches the axis, the tooltips and the table', async (yFormat, text) => {
    const { widget, island } = await chart({ data: [0, 0.5], yFormat });
    expect([textsOf(widget, '.plot-y span').at(-1), island.layers[0].tips[1][1], tableOf(widget)[2]]).toEqual([
      text,
      text,
      `2 | ${text}`,
    ]);
  });

  test("follow the deck's language, in a horizon chart too", async () => {
    const { document } = await renderDeck(
      `---\nlang: de\n---\n${fence('horizon', { data: [0, 3000], yFormat: ',.1f <b>' })}`,
    );
    expect(textsOf(document, '.horizon-legend span').at(-1)).toBe('3.000,0 <b>');
  });
});

describe('reference lines', () => {
  test('stand at a value or at the mean, and widen the axis', async () => {
    const yLines = ['mean', { at: 10, label: '<Target>' }];
    const { widget, description } = await chart({ data: { x: [0, 4], y: [0, 4] }, xLines: 1, yLines });
    expect(references(widget)).toEqual(['x --at:25%', 'y --at:20% Mean 2', 'flipped --at:100% <Target>']);
    expect(description).toContain('Reference lines: 1, Mean 2, <Target> at 10.');
  });

  test('follow the screen when bars lie down', async () => {
    const { widget } = await chart({
      type: 'bar',
      data: { v: [10, 4], k: ['a', 'b'] },
      x: 'v',
      y: 'k',
      xLines: 2,
      yLines: 'a',
    });
    expect(references(widget)).toEqual(['y --at:75%', 'x --at:20%']);
  });

  test('mark a date in a horizon chart', async () => {
    const { widget } = await renderWidget('horizon', { data: 'd,v\n2020-01-01,1\n2020-01-05,2', xLines: '2020-01-02' });
    expect(references(widget)).toEqual(['x --at:25%']);
  });
});

describe('box plots', () => {
  // In R, quantile(c(1, 2, 3, 4, 5, 6, 7, 30)) has 2.75, 4.5 and 6.25.
  const values = [1, 2, 3, 4, 5, 6, 7, 30];

  test("have R's quartiles, whiskers to the last value within 1.5 boxes, and outliers", async () => {
    const { widget } = await chart({ type: 'box', data: values, yLimits: [0, 50] });
    expect(tableOf(widget)[1]).toBe('value | 7 | 6.25 | 4.5 | 2.75 | 1 | 8 | 30');
    expect(shapes(widget, 'rect', 'y', 'height')).toEqual([[87.5, 7]]);
    expect([shapes(widget, '.chart-median', 'y1'), shapes(widget, 'circle', 'cy')]).toEqual([[[91]], [[40]]]);
  });

  test('have a box for each label, or for each column', async () => {
    const long = await chart({ type: 'box', data: 'k,v\na,1\na,3\nb,5\nb,7' });
    const wide = await chart({ type: 'box', data: 'a,b\n1,5\n3,7' });
    for (const { widget } of [long, wide]) expect(textsOf(widget, '.plot-x span')).toEqual(['a', 'b']);
    expect(tableOf(wide.widget).slice(1)).toEqual(tableOf(long.widget).slice(1));
  });

  test('lie down when y holds the names', async () => {
    const { widget } = await chart({ type: 'box', data: 'k,v\na,1\na,3', x: 'v', y: 'k', xLimits: [0, 10] });
    expect(shapes(widget, 'rect', 'x', 'width')).toEqual([[15, 10]]);
  });
});

describe.each(['chart', 'horizon'])('a %s', (name) => {
  test('has a caption and a source, as text', async () => {
    const { widget } = await renderWidget(name, { data: [1, 2], caption: 'Rain & <b>hail</b>', source: 'NOAA' });
    expect(textsOf(widget, '.plot-caption')).toEqual(['Rain & <b>hail</b> Source: NOAA']);
  });

  test('has a table of its values outside the picture, and says when it is a sample', async () => {
    const { widget } = await renderWidget(name, { data: Array.from({ length: 5000 }, (_, row) => row * 2) });
    expect(widget.querySelector('[role="img"] table')).toBeNull();
    expect(textsOf(widget, 'caption')).toEqual(['Chart values: 1500 of 5000 rows, evenly spread']);
    expect([tableOf(widget)[1], tableOf(widget).at(-1)]).toEqual(['1 | 0', '5000 | 9998']);
  });
});

test.each([
  { yScale: 'ln' },
  { yLimits: [5, 1] },
  { yLimits: 3 },
  { yFormat: '#,##0.00' },
  { yFormat: '0.00' },
  { yFormat: '99999999f' },
  { yLines: 'top' },
  { xScale: 'log' },
  { xLines: 'c' },
])('a senseless %j warns on its line, and the chart still shows', async (params) => {
  const { diagnostics, widget } = await chart({ data: { k: ['a', 'b'], v: [1, 2] }, ...params });
  expect([diagnostics.map(({ severity, line }) => `${severity} ${line}`), path(widget)]).toEqual([
    ['warning 3'],
    'M2500,10000L7500,0',
  ]);
});

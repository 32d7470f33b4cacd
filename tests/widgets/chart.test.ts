import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { renderWidget } from '../support/charts.ts';
import { renderDeck, textsOf } from '../support/deck.ts';

const chart = (params: object, files = {}) => renderWidget('chart', params, files);
const SALES = 'shop,month,sales\nNorth,Jan,10\nNorth,Feb,20\nSouth,Jan,30\nSouth,Feb,-10';

/** Some attributes of each shape, in percent of its panel. */
const shapes = (widget, selector: string, ...names: string[]) =>
  [...widget.querySelectorAll(selector)].map((shape) =>
    names.map((name) => Number.parseFloat(shape.getAttribute(name))),
  );
const paths = (widget, kind: string) =>
  [...widget.querySelectorAll(`.${kind} path`)].map((path) => path.getAttribute('d'));
const tips = (island) => island.layers.map((layer) => layer.tips.map(([x, y]) => `${x}: ${y}`));

describe('lines and areas', () => {
  test('a line is drawn in the order of x, with gaps', async () => {
    const { widget, description } = await chart({ data: 'x,y\n4,10\n0,0\n1,5\n2,NA\n3,5' });
    expect(paths(widget, 'chart-line')).toEqual(['M0,10000L2500,5000M7500,5000L10000,0']);
    expect(description).toBe('Line chart of y by x: from 0 to 4, lowest 0 at 0, highest 10 at 4.');
  });

  test.each(['group', 'color', 'series'])('`%s` gives each value a colour and a key', async (spelling) => {
    const { widget, messages } = await chart({
      data: SALES,
      x: 'month',
      y: 'sales',
      [spelling]: 'shop',
      colors: ['red', 'blue'],
    });
    expect([textsOf(widget, '.chart-legend span'), messages]).toEqual([['North', 'South'], []]);
    expect([...widget.querySelectorAll('g[style]')].map(({ style }) => style.color)).toEqual(['#ff0000', '#0000ff']);
  });

  test('areas pile up, even where one lacks a point', async () => {
    const { widget, island } = await chart({
      type: 'area',
      data: 'k,x,y\na,0,2\na,2,6\nb,0,1\nb,1,1\nb,2,4',
      group: 'k',
    });
    expect(paths(widget, 'chart-area')[1]).toBe('M0,7000L5000,5000L10000,0L10000,4000L5000,6000L0,8000Z');
    expect(tips(island)[0]).toEqual(['0: 2', '2: 6']);
  });
});

describe('bars', () => {
  const bars = { type: 'bar', data: SALES, x: 'month', y: 'sales' };

  test('stand side by side, from zero', async () => {
    const { widget } = await chart({ ...bars, group: 'shop' });
    expect(shapes(widget, 'rect', 'x', 'y', 'height')).toEqual([
      [6, 50, 25],
      [56, 25, 50],
      [25, 0, 75],
      [75, 75, 25],
    ]);
    expect(textsOf(widget, '.plot-x span')).toEqual(['Jan', 'Feb']);
  });

  test('stack each sign away from zero', async () => {
    const { widget } = await chart({ ...bars, group: 'shop', stack: true });
    expect(shapes(widget, 'rect', 'x', 'y', 'height')).toEqual([
      [6, 60, 20],
      [56, 40, 40],
      [6, 0, 60],
      [56, 80, 20],
    ]);
  });

  test('add up rows that share an x, and count them with no y', async () => {
    expect(tips((await chart(bars)).island)).toEqual([['Jan: 40', 'Feb: 10']]);
    expect(tips((await chart({ type: 'bar', data: SALES, x: 'shop' })).island)).toEqual([['North: 2', 'South: 2']]);
  });

  test('lie down when y holds the names', async () => {
    const { widget } = await chart({ ...bars, x: 'sales', y: 'month' });
    expect(shapes(widget, 'rect', 'x', 'y', 'width')).toEqual([
      [0, 6, 100],
      [0, 56, 25],
    ]);
    expect(textsOf(widget, '.plot-y span')).toEqual(['Jan', 'Feb']);
  });
});

describe('histograms', () => {
  test('a bin holds its lower edge', async () => {
    const { island } = await chart({ type: 'histogram', data: [0.1, 0.2, 0.3, 0.3, 0.39, 0.5, null], bins: 4 });
    expect(tips(island)).toEqual([['0.1 to 0.2: 1', '0.2 to 0.3: 1', '0.3 to 0.4: 3', '0.5 to 0.6: 1']]);
  });

  test('whole numbers get whole bins, and dates get calendar ones', async () => {
    expect(tips((await chart({ type: 'histogram', data: [1, 2, 2], bins: 20 })).island)).toEqual([
      ['1 to 2: 1', '2 to 3: 2'],
    ]);
    const { island } = await chart({ type: 'histogram', data: ['2020-01-05', '2020-01-20', '2020-03-01'], bins: 2 });
    expect(tips(island)).toEqual([['Jan 2020 to Feb 2020: 2', 'Mar 2020 to Apr 2020: 1']]);
  });
});

describe('scatter plots', () => {
  test('facets share their scales', async () => {
    const { widget } = await chart({ type: 'scatter', data: 'k,x,y\na,0,0\nb,10,10\nb,5,5', facet: 'k' });
    expect(textsOf(widget, '.chart-facet')).toEqual(['a', 'b']);
    const dots = [...widget.querySelectorAll('.plot-panel')].map((panel) => shapes(panel, 'circle', 'cx', 'cy'));
    expect(dots).toEqual([
      [[3.7, 96.3]],
      [
        [50, 50],
        [96.3, 3.7],
      ],
    ]);
  });

  test('the trend is the least-squares line', async () => {
    // y = 1 + x, on axes from -0.08 to 2.08 and from -0.12 to 3.12.
    const { widget } = await chart({ type: 'scatter', data: 'x,y\n0,0\n0,2\n2,3\n1,NA', trend: true });
    expect(paths(widget, 'chart-trend')).toEqual(['M370,6543L9630,370']);
  });
});

describe.each(['line', 'area', 'bar', 'scatter', 'histogram'])('a %s chart', (type) => {
  test.each(['x,y\n1,5', 'x,y\n2020-01-01,0', 'x,y\n1,-3\n2,-3', 'x,y\na,1e300\nb,1e-300'])(
    'draws %j',
    async (data) => {
      const { widget, messages } = await chart({ type, data });
      const unused = expect.stringMatching(/The column "[xy]" is not drawn/);
      expect(messages).toEqual(type === 'histogram' ? [unused] : []);
      expect(widget.querySelector('rect, circle, path')).not.toBeNull();
      expect(widget.outerHTML).not.toMatch(/NaN|Infinity|undefined/);
    },
  );

  test('of 100,000 rows stays small and keeps its extreme', async () => {
    const lines = Array.from(
      { length: 1e5 },
      (_, row) => `${'abc'[row % 3]},${row},${row === 4242 ? 999 : ((row * 7919) % 1009) / 10}`,
    );
    const columns = type === 'histogram' ? { x: 'y' } : { x: 'x', y: 'y' };
    const { html, description } = await chart(
      { type, data: 'a.csv', group: 'k', ...columns },
      { 'a.csv': `k,x,y\n${lines.join('\n')}` },
    );
    expect(gzipSync(html).length).toBeLessThan(150_000);
    expect(description).toMatch(type === 'histogram' ? /to 10\d\d/ : /highest 999 at 4242/);
  });

  test('keeps markup as text', async () => {
    const name = '</script><img src=x>"';
    const data = [
      { x: name, g: name, y: 1 },
      { x: 'b', g: 'b', y: 2 },
    ];
    const { widget, island } = await chart({ type, data, x: 'x', group: 'g', facet: 'g', legend: true, yLabel: name });
    expect(widget.querySelector('img')).toBeNull();
    expect([textsOf(widget, '.chart-legend span')[0], island.layers[0].name]).toEqual([name, name]);
  });
});

test('a wrong type or parameter names the nearest', async () => {
  const { diagnostics } = await chart({ data: [1, 2], type: 'scater', facets: 'a' });
  expect(diagnostics.map(({ line, hint }) => `${line} ${hint.split('?')[0]}`)).toEqual([
    '4 Did you mean "facet"',
    '3 Did you mean "scatter"',
  ]);
});

test('a page has the assets of the charts that it uses and no others', async () => {
  const { html } = await renderDeck('<Chart data="[1, 2]" />');
  expect(html).toMatch(/chart-island/);
  expect(html).not.toMatch(/horizon/);
});

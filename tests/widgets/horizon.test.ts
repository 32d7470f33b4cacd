import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rowsByPart } from '../../widgets/chart/shared/order.ts';
import { fence, renderWidget } from '../support/charts.ts';
import { renderDeck, textsOf } from '../support/deck.ts';

const horizon = (params: object, files = {}) => renderWidget('horizon', params, files);

/** The corners of each stretch of a row's outline, without the two on the baseline. */
function stretchesOf(row) {
  const stretches = row.querySelector('defs path').getAttribute('d').split('M').slice(1);
  return stretches.map((text) =>
    text
      .split('V')[0]
      .split('L')
      .map((pair) => pair.split(',').map(Number)),
  );
}

/**
 * What each band shows at each point, as a browser would draw it: the part of the row's height that it covers, as
 * [from, to] up from the bottom, or 0 for none.
 */
function coverage(row) {
  const height = Number(row.getAttribute('viewBox').split(' ')[3]);
  const bands = [...row.querySelectorAll('use')].map((use) => {
    const [, , , scale, , shift] = use
      .getAttribute('transform')
      .match(/-?[\d.]+/g)
      .map(Number);
    const clipped = (y: number) => Math.round(Math.max(0, Math.min(1, 1 - (scale * y + shift) / height)) * 100) / 100;
    const cover = ([, y]) => (clipped(0) === clipped(y) ? 0 : [clipped(0), clipped(y)].sort());
    return [use.getAttribute('data-band'), stretchesOf(row).flat().map(cover)];
  });
  return Object.fromEntries(bands);
}
const coverageOf = async (params: object) => coverage((await horizon(params)).widget.querySelector('.horizon-row'));

describe('band geometry', () => {
  // Three bands of 10: 5 half fills the first; 30 fills all; -14 fills one and 0.4 of the next; -27 leaves 0.7 in the third.
  const data = { x: [1, 2, 3, 4], y: [5, 30, -14, -27] };
  const above = { 1: [[0, 0.5], [0, 1], 0, 0], 2: [0, [0, 1], 0, 0], 3: [0, [0, 1], 0, 0] };

  test('mirror raises negative values from the bottom', async () => {
    expect(await coverageOf({ data })).toEqual({
      ...above,
      '-1': [0, 0, [0, 1], [0, 1]],
      '-2': [0, 0, [0, 0.4], [0, 1]],
      '-3': [0, 0, 0, [0, 0.7]],
    });
  });

  test('offset hangs them from the top', async () => {
    expect(await coverageOf({ data, mode: 'offset' })).toEqual({
      ...above,
      '-1': [0, 0, [0, 1], [0, 1]],
      '-2': [0, 0, [0.6, 1], [0, 1]],
      '-3': [0, 0, 0, [0.3, 1]],
    });
  });

  describe.each(['mirror', 'offset'])('in %s mode', (mode) => {
    const part = (share: number) => (mode === 'mirror' ? [0, share] : [1 - share, 1]);

    test('data that is all negative has only negative bands', async () => {
      expect(await coverageOf({ data: [-1, -8, -6], bands: 2, mode })).toEqual({
        '-1': [part(0.25), [0, 1], [0, 1]],
        '-2': [0, [0, 1], part(0.5)],
      });
    });

    test('a constant fills every band, and zero none', async () => {
      const full = [
        [0, 1],
        [0, 1],
      ];
      expect(await coverageOf({ data: [7, 7], bands: 2, mode })).toEqual({ 1: full, 2: full });
      expect(await coverageOf({ data: [0, 0], bands: 2, mode })).toEqual({ 1: [0, 0], 2: [0, 0] });
    });

    test('a single point is a bar in the middle', async () => {
      const { widget } = await horizon({ data: [-3], bands: 2, extent: 4, mode });
      const [[[left], [right]]] = stretchesOf(widget);
      expect([left < right, (left + right) / 2]).toEqual([true, 5000]);
      expect(coverage(widget.querySelector('.horizon-row'))['-2']).toEqual([part(0.5), part(0.5)]);
    });

    test('unsorted rows draw as sorted ones', async () => {
      const { widget } = await horizon({ data: { x: [10, -10, 0, -5], y: [-2, 4, 1, 3] }, bands: 1, mode });
      expect(stretchesOf(widget)[0].map(([x]) => x)).toEqual([0, 2500, 5000, 10_000]);
      expect(coverage(widget.querySelector('.horizon-row'))).toEqual({
        1: [[0, 1], [0, 0.75], [0, 0.25], 0],
        '-1': [0, 0, 0, part(0.5)],
      });
    });

    test('bands are measured from the origin, and clipped at the extent', async () => {
      const { widget } = await horizon({ data: [105, 95, 190], origin: 100, extent: [90, 120], bands: 2, mode });
      expect(coverage(widget.querySelector('.horizon-row'))).toMatchObject({
        1: [[0, 0.5], 0, [0, 1]],
        2: [0, 0, [0, 1]],
        '-1': [0, part(0.5), 0],
      });
      expect(textsOf(widget, '.horizon-legend span')).toEqual(['80', '90', '100', '110', '120']);
    });
  });

  test('a missing value leaves a gap', async () => {
    const { widget, island } = await horizon({ data: 'x,y\n0,1\n1,2\n2,NA\n3,1\n4,2' });
    expect(stretchesOf(widget).map((stretch) => stretch.map(([x]) => x))).toEqual([
      [0, 2500],
      [7500, 10_000],
    ]);
    expect(island.rows[0].values).toEqual([1, 2, null, 1, 2]);
  });

  test('small multiples share a scale, from long data or wide', async () => {
    const wide = await horizon({ data: 'x,a,b\n1,1,4\n2,2,8', y: ['a', 'b'], bands: 1 });
    const long = await horizon({ data: 'k,x,v\na,1,1\nb,1,4\nb,2,8\na,2,2', series: 'k', bands: 1 });
    for (const { widget } of [wide, long]) {
      expect(textsOf(widget, '.plot-names span')).toEqual(['a', 'b']);
      expect([...widget.querySelectorAll('.horizon-row')].map((row) => coverage(row)[1][1])).toEqual([
        [0, 0.25],
        [0, 1],
      ]);
    }
  });

  test('rows are ordered as a comparison sort orders them', () => {
    const numbers = fc.array(fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 })));
    fc.assert(
      fc.property(numbers, (x) => {
        const expected = [...x.keys()]
          .filter((row) => !Number.isNaN(x[row]))
          .sort((a, b) => Number(x[a] > x[b]) - Number(x[a] < x[b]));
        expect([...rowsByPart(Float64Array.from(x))[0]]).toEqual(expected);
      }),
      { seed: 1 },
    );
  });
});

describe('parameters', () => {
  const data = 'date,SP500\n2000-01-01,1\n2000-07-01,-3\n2001-01-01,2\n2001-07-01,1.5';

  test('a tag and a fence mean the same', async () => {
    const files = { 'returns.csv': data };
    const tag = await renderDeck('<HorizonChart data="returns.csv" x="date" y="SP500" bands="2" />', files);
    const fenced = await horizon({ data: 'returns.csv', x: 'date', y: 'SP500', bands: 2 }, files);
    expect(tag.document.querySelector('.widget').outerHTML).toBe(fenced.widget.outerHTML);
  });

  test('the description follows the label', async () => {
    expect((await horizon({ data, label: 'Returns' })).description).toBe(
      'Returns. Horizon chart from Jan 2000 to Jul 2001, in 3 bands of 1 from 0. SP500: lowest −3 at Jul 2000, highest 2 at Jan 2001.',
    );
  });

  test("dates and numbers are in the deck's language", async () => {
    const { document } = await renderDeck(`---\nlang: de\n---\n${fence('horizon', { data, bands: 2 })}`);
    expect(textsOf(document, '.horizon-legend span')).toContain('1,5');
    expect(textsOf(document, '.plot-panel .plot-x span')).toContain('Okt. 2000');
  });

  test('years have no thousands separator and no halves', async () => {
    const { widget } = await horizon({ data: 'year,v\n2001,1\n2002,2\n2003,1' });
    expect(textsOf(widget, '.plot-panel .plot-x span')).toEqual(['2001', '2002', '2003']);
  });

  test.each([
    ['step-before', 'M0,-500L0,-1000L10000,-1000'],
    ['step-after', 'M0,-500L10000,-500L10000,-1000'],
    ['curveStepAfter', 'M0,-500L10000,-500L10000,-1000'],
    ['basis-open', 'M0,-500L10000,-1000'],
  ])('interpolate: %s', async (interpolate, start) => {
    const { widget, messages } = await horizon({ data: [1, 2], interpolate });
    expect([widget.querySelector('defs path').getAttribute('d'), messages]).toEqual([`${start}V0H0Z`, []]);
  });

  test('colours run from the most negative to the most positive', async () => {
    const { widget } = await horizon({ data, bands: 2, colors: ['red', 'pink', 'lime', 'green'] });
    const fills = [...widget.querySelectorAll('use')].map((use) => `${use.dataset.band} ${use.style.fill}`);
    expect(fills).toEqual(['-1 #ffc0cb', '-2 #ff0000', '1 #00ff00', '2 #008000']);
  });

  test('a slip warns on its line, and the chart still shows', async () => {
    const { diagnostics, widget } = await horizon({ data, bandz: 2, mode: 'ofset', bands: 0, colors: 'red;"><b>' });
    expect(diagnostics.map(({ line, severity }) => [line, severity]).sort()).toEqual(
      [3, 4, 5, 6].map((line) => [line, 'warning']),
    );
    expect(diagnostics.map(({ hint }) => hint).join()).toMatch(/Did you mean "bands".*Did you mean "offset"/);
    expect(widget.querySelectorAll('use')).toHaveLength(6);
  });

  test('rows that share an x suggest `series`', async () => {
    const { diagnostics } = await horizon({ data: 'x,y\n1,1\n1,2\n2,3' });
    expect(diagnostics).toMatchObject([{ severity: 'warning', hint: expect.stringContaining('"series"') }]);
  });

  test.each([
    [{ y: 'SP' }, data, 'talk.deck.md:3: The data has no column "SP". Its columns are "date", "SP500".'],
    [{ y: 'v' }, 'x,v\n1,2\n2,oops\n3,4', 'a.csv:3: "oops" in the column "v" is not a number.'],
    [{ y: 'v' }, 'x,v\n', 'talk.deck.md:2: The data has no values to draw.'],
    [{}, '', 'talk.deck.md:2: The data has no values to draw.'],
  ])('unusable data is an error: %j', async (params, text, message) => {
    const { messages, diagnostics } = await horizon({ data: 'a.csv', ...params }, { 'a.csv': text });
    expect([messages, diagnostics[0].severity]).toEqual([[message], 'error']);
  });

  test('markup in data stays text', async () => {
    const name = '</script><img src=x>"';
    const { widget, island } = await horizon({ data: [{ k: name, x: 1, [name]: 2 }], series: 'k', label: name });
    expect(widget.querySelector('img')).toBeNull();
    expect([...textsOf(widget, '.plot-names span'), island.rows[0].name]).toEqual([name, name]);
  });
});

describe('size', () => {
  test('the island is at most 8 KB gzipped', async () => {
    const { document, asset } = await horizon({ data: [1, 2] });
    const code = asset(JSON.parse(document.querySelector('[data-island]').textContent)[1]);
    expect(code).not.toMatch(/\bimport\b/);
    expect(gzipSync(code).length).toBeLessThanOrEqual(8 * 1024);
  });

  test.each([1, 100])('1,000,000 noisy points in %i rows add under 150 KB and keep their peaks', async (count) => {
    let seed = 1;
    const noise = () => ((seed = (seed * 48271) % 2147483647) % 200_000) / 1000 - 100;
    const spikes = { 123_400: 250, 765_400: -200 };
    const lines = Array.from(
      { length: 1e6 },
      (_, row) => `s${row % count},${row},${spikes[row] ?? noise().toFixed(3)}`,
    );
    const { html, widget, island } = await horizon(
      { data: 'a.csv', series: 'k' },
      { 'a.csv': `k,x,y\n${lines.join('\n')}` },
    );
    expect(gzipSync(html).length).toBeLessThan(150_000);
    const heights = stretchesOf(widget)[0].map(([, y]) => y);
    expect([Math.min(...heights), Math.max(...heights)]).toEqual([-1000, 800]);
    expect(island.rows[0].values[island.stops.indexOf(123_400)]).toBe(250);
  });
});

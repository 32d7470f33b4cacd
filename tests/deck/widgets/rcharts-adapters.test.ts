import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { fence } from '../../support/charts.ts';
import { renderDeck } from '../../support/deck.ts';

/** Each names the variables that rCharts' template of that library names. */
const TEMPLATES = {
  nvd3: `seen = { opts: {{{ opts }}}, data: {{{ data }}}, calls: [] }
    var spy = (name) => function (value) { seen.calls.push([name, value]); return this }
    var chart = { color: spy('color'), margin: spy('margin'), xAxis: { tickFormat: spy('x') }, yAxis: { axisLabel: spy('y') } }
    {{{ chart }}}
    {{{ xAxis }}}
    {{{ x2Axis }}}
    {{{ yAxis }}}`,
  morris: 'seen = { type: {{{ chartType }}}, ...{{{ chartParams }}} }',
  highcharts: 'seen = {{{ chartParams }}} // Highcharts',
  rickshaw: `var made = [], graph{{ chartId }}, palette = { color: () => 'red' }, document = { getElementById: String }
    var kinds = (name) => new Proxy(function () { made.push(name) }, { get: (_, key) => kinds(name + '.' + String(key)) })
    var Rickshaw = kinds('')
    {{{ chartExtensions }}}
    seen = { made, scheme: "{{{ params.scheme }}}", ...{{{ chartParams }}} }`,
  dimple: 'seen = { opts: {{{ opts }}}, data: {{{ data }}} }',
  polycharts: 'seen = {{{ chartParams }}}.layers',
  xcharts: 'seen = { type: "{{{ chartType }}}", ...{{{ chartParams }}} }',
  uvcharts: 'seen = {{{ chartParams }}}.graphdef',
  datatables: 'var chartParams = {{{ chartParams }}}; seen = chartParams.table',
  leaflet: `var spec = {{{ chartParams }}}, map = 'map', seen = [spec.urlTemplate.slice(0, 5)]
    var L = { Marker: { prototype: { options: {} } }, icon: Object, marker: (at) => ({ addTo: (to) => seen.push(at, to) }) }
    {{{ marker }}}
    {{{ circle }}}`,
};
const FILES = {
  'a.csv': 'year,sex,n\n2011,F,5\n2010,F,3\n2010,M,2',
  'days.csv': 'day,n\n2020-01-02,1\n2020-01-03,2',
};
const GROUPED = { data: 'a.csv', x: 'year', y: 'n', group: 'sex' };

async function draw(name: string, params: object, script = TEMPLATES[name]) {
  const deck = await renderDeck(fence(name, params), {
    ...FILES,
    [`libraries/${name}/config.yml`]: `${name}:\n  jshead: []`,
    [`libraries/${name}/layouts/chart.html`]: `<script>\n${script}\n</script>`,
  });
  const scope = { seen: undefined };
  runInNewContext(deck.slides[0].querySelector('script')?.textContent ?? '', scope);
  return { ...deck, seen: scope.seen };
}

test('NVD3 gets its options, its chains, and every x in each group of bars', async () => {
  const { seen, messages } = await draw('nvd3', {
    ...GROUPED,
    type: 'multibarchart',
    chart: { color: ['red'] },
    yAxis: { axisLabel: 'Count' },
  });
  expect(seen.opts).toMatchObject({ type: 'multiBarChart', id: 'nvd3_1', x: 'year', y: 'n', group: 'sex', width: 800 });
  expect(seen.data.map(({ sex, year, n }) => `${sex} ${year} ${n}`)).toEqual([
    'F 2011 5',
    'F 2010 3',
    'M 2011 null',
    'M 2010 2',
  ]);
  expect([seen.calls, messages]).toEqual([
    [
      ['color', ['red']],
      ['y', 'Count'],
    ],
    [],
  ]);
});

test("the reader's settings apply", async () => {
  const { seen } = await draw('nvd3', { ...GROUPED, type: 'lineChart', missing: 5 });
  expect(seen.data.map(({ n }) => n)).toEqual([null, 3, 2]);
});

test('dates reach a line as times', async () => {
  const params = { data: 'days.csv', x: 'day', y: 'n' };
  const time = Date.UTC(2020, 0, 2);
  expect((await draw('nvd3', { ...params, type: 'lineChart' })).seen.data[0].day).toBe(time);
  const { series, xAxis } = (await draw('highcharts', params)).seen;
  expect([series[0].data[0], xAxis.type]).toEqual([[time, 1], 'datetime']);
  expect((await draw('rickshaw', params)).seen.series[0].data[0]).toEqual({ x: time / 1000, y: 1 });
});

test.each([
  [{ type: 'lineChrt' }, 'This library has no type "lineChrt".'],
  [{ type: undefined }, 'This chart has no "type".'],
  [{ y: 'count' }, 'The data has no column "count".'],
  [{ y: undefined }, 'This chart has no "y".'],
  [{ group: undefined }, '"n" has 2 rows for "2010"'],
])('NVD3 with %j is an error', async (change, message) => {
  const params = JSON.parse(JSON.stringify({ ...GROUPED, type: 'multiBarChart', ...change }));
  expect((await draw('nvd3', params)).messages).toEqual([expect.stringContaining(message)]);
});

test('Morris takes its own options, or columns, and reads years as years', async () => {
  const own = await draw('morris', { type: 'bar', data: [{ k: 2010, a: 1 }], xkey: 'k', ykeys: 'a', labels: ['A'] });
  expect(own.seen).toMatchObject({ type: 'Bar', element: 'morris_1', data: [{ k: '2010', a: 1 }] });
  expect([own.seen.ykeys, own.seen.labels]).toEqual([['a'], ['A']]);
  const { data, xkey, ykeys } = (await draw('morris', GROUPED)).seen;
  expect([xkey, ykeys, data]).toEqual([
    'year',
    ['F', 'M'],
    [
      { year: '2011', F: 5 },
      { year: '2010', F: 3, M: 2 },
    ],
  ]);
});

test('Highcharts takes its own options, or columns', async () => {
  const own = await draw('highcharts', { chart: { type: 'pie' }, series: [{ data: [1, 2] }] });
  expect(own.seen).toMatchObject({ chart: { type: 'pie', renderTo: 'highcharts_1' }, series: [{ data: [1, 2] }] });
  const { series, xAxis } = (await draw('highcharts', { ...GROUPED, type: 'column' })).seen;
  const bars = series.flatMap(({ name, data }) => data.map(([x, y]) => `${name} ${xAxis.categories[x]} ${y}`));
  expect(bars).toEqual(['F 2011 5', 'F 2010 3', 'M 2010 2']);
});

test.each([
  ['rickshaw', { type: 'area', legend: false }, { renderer: 'area', scheme: 'colorwheel', made: { length: 3 } }],
  ['dimple', { type: 'bar' }, { opts: { groups: 'sex', xAxis: { type: 'addCategoryAxis' } }, data: { length: 3 } }],
  ['polycharts', { type: 'point' }, [{ type: 'point', x: 'year', data: { length: 3 } }]],
  ['xcharts', { type: 'bar' }, { type: 'bar', xScale: 'ordinal', main: [{}, { data: [{ x: '2010', y: 2 }] }] }],
  ['uvcharts', {}, { categories: ['F', 'M'], dataset: { M: [{ name: '2010', value: 2 }] } }],
  ['datatables', {}, { aoColumns: [{ sTitle: 'year' }, {}, {}], aaData: [['2011', 'F', '5'], {}, {}] }],
  ['leaflet', { center: [1, 2], marker: [3, 4] }, ['data:', [3, 4], 'map']],
])('%s gets what its template reads', async (name, params, expected) => {
  const { seen } = await draw(name, { ...GROUPED, ...params });
  const pick = (found, shape) =>
    typeof shape === 'object' ? Object.keys(shape).map((key) => pick(found[key], shape[key])) : found;
  expect(pick(seen, expected)).toEqual(pick(expected, expected));
});

test.each(['morris', 'highcharts', 'rickshaw', 'uvcharts', 'datatables'])('%s runs no code from data', async (name) => {
  const { seen } = await draw(name, { data: [{ x: 1, y: 2, g: '#! 6 * 7 !#' }], x: 'x', y: 'y', group: 'g' });
  expect(JSON.stringify(seen)).toContain('#! 6 * 7 !#');
});

test("a folder of a library's name with a template of the user's gets the parameters as written", async () => {
  const { seen, messages } = await draw('nvd3', { x: 'any' }, 'seen = {{{ chartParams }}}');
  expect([seen.x, messages]).toEqual(['any', []]);
});

test('a variable that nothing fills is a warning inside a script, and only there', async () => {
  const script =
    'seen = ["{{{ colours }}}", "{{# params.a }}{{ params.a }}{{/ params.a }}"]</script>{{ caption }}<script>';
  expect((await draw('dots', {}, script)).messages).toEqual([
    'talk.deck.md:1: Nothing fills {{ colours }} in the script at src/decks/libraries/dots/layouts/chart.html:2.',
  ]);
});

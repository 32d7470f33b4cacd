import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { fence } from '../../support/charts.ts';
import { renderDeck } from '../../support/deck.ts';

const CONFIG = { 'widgets/dots/config.yml': 'dots:\n  jshead: js/dots.js', 'widgets/dots/js/dots.js': '' };
const TEMPLATE = '<script>seen.push({{{ chartParams }}})</script>';

/** Renders some instances, and runs their scripts. */
async function run(instances: object[], template = TEMPLATE, files = {}) {
  const source = instances.map((params) => fence('dots', params)).join('\n\n');
  const deck = await renderDeck(source, { ...CONFIG, 'widgets/dots/layouts/chart.html': template, ...files });
  const scope = { seen: [] };
  for (const script of deck.slides[0].querySelectorAll('script')) runInNewContext(script.textContent, scope);
  return { ...deck, seen: scope.seen };
}

test('a template gets its parameters, and a container of their size', async () => {
  const { seen, document } = await run(
    [
      { data: 'a.csv', width: 500 },
      { data: { x: [1, 2] }, height: '50%' },
    ],
    TEMPLATE,
    { 'a.csv': 'x;y\n1;2,5' },
  );
  expect(seen).toEqual([
    { id: 'dots_1', dom: 'dots_1', width: 500, height: 400, data: [{ x: 1, y: 2.5 }] },
    { id: 'dots_2', dom: 'dots_2', width: 800, height: '50%', data: [{ x: 1 }, { x: 2 }] },
  ]);
  const containers = [...document.querySelectorAll('div.rChart.dots')].map(
    (div) => `${div.id} ${div.getAttribute('style')}`,
  );
  expect(containers).toEqual(['dots_1 width:500px;height:400px', 'dots_2 width:800px;height:50%']);
});

test('it also gets chartId, lib and params', async () => {
  const template = '<script>seen.push("{{chartId}} {{lib}}", {{params.bands}}, {{{params.data}}})</script>';
  expect((await run([{ bands: 2, data: [[1, 2]] }], template)).seen).toEqual(['dots_1 dots', 2, [[1, 2]]]);
});

test('#! … !# is code at any depth of the parameters, and never in data', async () => {
  const code = '#! function(d){return d + "</script>"} // twice !#';
  const { seen } = await run([
    { tip: code, axes: [{ y: { format: code } }], data: [{ a: code }], layers: [{ data: [code] }] },
  ]);
  const [{ tip, axes, data, layers }] = seen;
  expect([tip('a'), axes[0].y.format('b')]).toEqual(['a</script>', 'b</script>']);
  expect([data[0].a, layers[0].data[0]]).toEqual([code, code]);
});

test('data cannot end the script or set a prototype', async () => {
  const json = '[{"a": "</script><img src=x><!--", "__proto__": {"b": 1}}]';
  const template = '<script>seen.push({{{ chartParams }}}.data[0], {{#params.data}}"{{{a}}}"{{/params.data}})</script>';
  const { seen, slides } = await run([{ data: 'a.json' }], template, { 'a.json': json });
  expect(slides[0].querySelector('img')).toBeNull();
  expect([seen[0].a, seen[0].b, seen[1]]).toEqual(['</script><img src=x><!--', undefined, '</script><img src=x><!--']);
});

test('two instances may each declare a const', async () => {
  const { seen } = await run(
    [{}, {}],
    '<script>\nconst params = {{{ chartParams }}};\nseen.push(params.id) // done</script>',
  );
  expect(seen).toEqual(['dots_1', 'dots_2']);
});

test('`template` chooses another, in config.yml or in an instance', async () => {
  const { seen } = await run([{}, { template: 'b' }], TEMPLATE, {
    'widgets/dots/config.yml': 'dots:\n  template: layouts/a.html',
    'widgets/dots/layouts/a.html': '<script>seen.push("a")</script>',
    'widgets/dots/layouts/b.html': '{{> a}}<script>seen.push("b")</script>',
  });
  expect(seen).toEqual(['a', 'a', 'b']);
});

test('with no template, the parameters follow the container for its scripts to read', async () => {
  const { document, messages } = await renderDeck(fence('dots', { size: 3 }), CONFIG);
  expect([JSON.parse(document.querySelector('.rChart.dots + script').textContent).size, messages]).toEqual([3, []]);
});

test('a missing or broken template is an error with its place', async () => {
  expect((await renderDeck('```dots\ntemplate: gone.html\n```', CONFIG)).messages).toEqual([
    'talk.deck.md:2: The widget "dots" has no template "gone.html".',
  ]);
  const broken = await renderDeck(fence('dots', {}), { ...CONFIG, 'widgets/dots/layouts/chart.html': '\n{{#a}}' });
  expect(broken.messages).toEqual([
    expect.stringContaining('widgets/dots/layouts/chart.html:2: This template is broken.'),
  ]);
});

test('two widgets with different versions of d3 get a warning that names both', async () => {
  const widget = (name: string, version: string) => ({
    [`widgets/${name}/config.yml`]: `${name}:\n  jshead: js/d3.v${version[0]}.js`,
    [`widgets/${name}/js/d3.v${version[0]}.js`]: `d3 = {version: "${version}"};`,
    [`widgets/${name}/layouts/chart.html`]: '',
  });
  const { messages } = await renderDeck(`${fence('early', {})}\n${fence('late', {})}`, {
    ...widget('early', '2.10.3'),
    ...widget('late', '3.5.17'),
  });
  expect(messages).toHaveLength(1);
  for (const word of ['early', 'late', '2.10.3', '3.5.17']) expect(messages[0]).toContain(word);
});

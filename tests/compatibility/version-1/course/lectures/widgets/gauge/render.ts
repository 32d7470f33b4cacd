export async function render(instance, context) {
  const count: number = (context.state.count = (context.state.count ?? 0) + 1);
  const values: number[] = [...context.table(instance.params.data).numbers(instance.params.x)].filter(Number.isFinite);
  const { kind, name, id, source, params, classes, display } = instance;
  const { unit, scale } = context.config;
  const seen = { kind, name, id, source, params, classes, display, count, unit, scale, term: context.page.term };
  return {
    html: `<span data-seen="${encodeURIComponent(JSON.stringify(seen))}">${values.join(' ')}</span>`,
    params: { total: values.reduce((sum, value) => sum + value, 0) },
    widgets: ['plain'],
  };
}

export async function setup(context) {
  return {
    css: 'setup.css',
    jshead: ['setup-head.js'],
    js: 'setup-late.js',
    ready: "loaded.push('setup ready')",
    head: `<meta name="gauges" content="${context.state.count}">`,
  };
}

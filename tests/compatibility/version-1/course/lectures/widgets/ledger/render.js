function read(table) {
  const numbers = table.numbers('metres');
  const dates = table.dates('day', '%d/%m/%Y');
  return {
    columns: table.columns,
    rows: table.rows(),
    types: ['port', 'metres'].map((column) => table.typeOf(column)),
    numbers: [...numbers].map(String),
    dates: [...dates],
    areTyped: numbers instanceof Float64Array && dates instanceof Float64Array,
    texts: table.texts('port'),
    json: table.toJSON(),
  };
}

export function render({ params }, context) {
  const table = context.table(params.data);
  const iso = context.table({ when: ['2020-04-03'] });
  const seen = params.tree
    ? { json: table.toJSON() }
    : { ...read(table), iso: [iso.typeOf('when'), ...iso.dates('when')] };
  return { html: `<span data-seen="${encodeURIComponent(JSON.stringify(seen))}">Ledger</span>` };
}

export function render({ kind, name, source, display }) {
  const seen = { kind, name, source: source.trim(), display };
  return { html: `<span data-seen="${encodeURIComponent(JSON.stringify(seen))}">Verbatim</span>` };
}

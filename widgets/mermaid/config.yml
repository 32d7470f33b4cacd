mermaid:
  body: text
  render: render.ts
  module: island.ts
  css: mermaid.css
  # Mermaid writes its styles while it draws, so no hash can name them.
  csp: style-src 'unsafe-inline'

mermaid:
  body: text
  render: render.ts
  module: island.ts
  css: mermaid.css

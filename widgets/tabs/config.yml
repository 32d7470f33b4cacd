tabs:
  # Not the class "tabs", which a deck may use for markup of its own.
  detect: {class: panel-tabset, fence: []}
  render: render.ts
  module: island.ts
  css: tabs.css

# The styles of some common layouts, which only the decks that use them load. The layouts themselves are in
# layouts/common, so that any other of their name wins.
slide-layouts:
  detect: {class: [layout-picture, layout-number, layout-agenda], fence: []}
  render: render.ts
  css: layouts.css

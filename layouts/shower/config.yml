shower:
  peers: ['@shower/core', '@shower/ribbon']
  slideTag: section
  css: theme.css
  module: main.ts
  render: render.ts

carousel:
  detect: {fence: []}
  render: render.ts
  module: island.ts
  css: carousel.css

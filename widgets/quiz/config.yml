quiz:
  detect: {fence: []}
  render: render.ts
  module: island.ts
  css: quiz.css

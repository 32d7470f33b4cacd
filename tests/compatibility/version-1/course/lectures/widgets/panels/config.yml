panels:
  render: render.js
  detect: {fence: [], class: [gauged], image: [swatch]}

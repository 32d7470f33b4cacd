chart:
  render: render.ts
  module: island.ts
  css: [shared/figure.css, chart.css]
  detect:
    tag: [Chart]

chart:
  render: render.ts
  module: island.ts
  css: [shared/figure.css, chart.css]
  contains: horizon
  detect:
    tag: [Chart]

horizon:
  render: render.ts
  module: island.ts
  css: [../chart/shared/figure.css, horizon.css]
  detect:
    tag: [HorizonChart]

horizon:
  render: render.ts
  module: island.ts
  css: [../shared/figure.css, horizon.css]
  detect:
    tag: [HorizonChart]

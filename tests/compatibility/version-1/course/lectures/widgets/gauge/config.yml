gauge:
  css: [gauge.css]
  jshead: [head.js]
  js: late.js
  ready: "loaded.push('ready')"
  module: island.ts
  render: render.ts
  requires: [base]
  aliases: [tide-gauge]
  detect: {fence: [dial], tag: [Gauge]}
  unit: metres
  scale: 2

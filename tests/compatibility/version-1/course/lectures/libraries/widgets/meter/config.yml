meter:
  css: [css/meter.css]
  jshead: [js/meter.js]
  cdn:
    css: ["https://example.org/meter.css"]
    jshead: ["https://example.org/meter.js"]
    js: ["https://example.org/meter-late.js"]

highlight:
  aliases: [highlightjs, highlight.js, prettify]
  detect: {syntax: code}
  body: text
  render: render.ts

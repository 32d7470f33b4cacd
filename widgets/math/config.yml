math:
  aliases: [mathjax, katex]
  detect: {syntax: math}
  body: text
  render: render.ts
  css: [temml/dist/Temml-Local.css, math.css]

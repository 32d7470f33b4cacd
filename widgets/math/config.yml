math:
  aliases: [mathjax, katex]
  detect: {syntax: math}
  body: text
  render: render.ts

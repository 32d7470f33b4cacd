verbatim:
  render: render.js
  body: text
  detect: {syntax: [math, code]}

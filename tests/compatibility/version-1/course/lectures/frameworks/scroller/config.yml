scroller:
  slideTag: section
  css: style.css
  jshead: head.js
  js: late.js
  ready: "loaded.push('ready')"
  requires: [base]
  module: player.js
  render: render.js
accent: teal
term: Never

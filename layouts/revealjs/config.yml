revealjs:
  slideTag: section
  css: css/theme.css
  # A classic script, so that the deck's own scripts find `Reveal`.
  jshead: reveal.js/dist/reveal.js
  module: browser/main.ts
  render: render.ts

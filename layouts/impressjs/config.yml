impressjs:
  peers: impress.js
  slideTag: section
  css: theme.css
  module: main.ts

lectern:
  aliases: io2012
  slideTag: slide
  css: css/theme.css
  jshead: boot.js
  module: player/main.ts

# Fits R's htmlwidgets to slides. A knitted deck that has one gets this.
htmlwidgets:
  css: htmlwidgets.css
  js: resize.js
  render: render.ts
  detect:
    fence: []

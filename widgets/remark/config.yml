# Every xaringan and remark deck has this widget.
remark:
  detect: {fence: []}
  render: render.ts
  css: remark.css
  js: classes.js
  themes: []
  titleClasses: [center, middle, inverse]
  numbers: '%current% / %total%'

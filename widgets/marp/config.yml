# Every Marp deck has this widget. The class only tells it that a heading is to be fitted.
marp:
  detect: {class: marp-fit, fence: []}
  render: render.ts
  css: [slide.css, looks.css]

sketch:
  css: campus-widgets/sketch.css
  template: layouts/drawing.html
  container: svg

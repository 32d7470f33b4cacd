latex:
  css: latex.css
  detect: {class: latex, fence: []}

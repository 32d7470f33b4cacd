# The styles of what a notebook's cells and Python chunks give.
notebook:
  css: notebook.css
  detect:
    fence: []
    class: notebook-output

# The styles of Quarto's classes. The dialect adds this widget to each of its decks.
quarto:
  css: quarto.css
  detect:
    fence: []

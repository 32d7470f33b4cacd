lectern:
  aliases: io2012
  slideTag: slide

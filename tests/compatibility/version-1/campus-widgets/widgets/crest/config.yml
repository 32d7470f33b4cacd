crest:
  js: crest.js

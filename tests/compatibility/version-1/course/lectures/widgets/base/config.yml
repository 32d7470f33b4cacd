base:
  jshead: base.js

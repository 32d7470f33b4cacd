dots:
  module: island.js
  detect: {class: [dotted]}

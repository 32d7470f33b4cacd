ledger:
  render: render.js

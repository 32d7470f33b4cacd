picky:
  render: render.js

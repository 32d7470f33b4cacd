pdf:
  detect: {image: pdf, fence: []}
  render: render.ts

bare:
  ready: "window.bareReady = true"

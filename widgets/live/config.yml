live:
  detect: {fence: [pyodide, webr, python.live, py.live, r.live]}
  body: text
  render: render.ts
  module: island.ts
  css: live.css
  peers: [pyodide, webr]
  # The editor writes its styles while it runs, and Python's worker is made from a blob.
  csp: ["style-src 'unsafe-inline'", "script-src 'wasm-unsafe-eval'", "worker-src 'self' blob:"]

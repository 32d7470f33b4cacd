bootstrap:
  css: bootstrap.css
  detect:
    fence: []
    class: [well, row-fluid, btn-primary, btn-info, btn-success, btn-warning, btn-danger, alert-info, alert-success,
      alert-warning, alert-danger, alert-error, label-info, label-success, label-warning, label-important]

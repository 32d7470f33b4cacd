# Lists in the file `log` each path that R's code opens or asks about from now on.
function(log) {
  seen <- new.env()
  is_noting <- FALSE
  note <- function(paths) {
    if (is_noting || !is.character(paths)) return(invisible())
    is_noting <<- TRUE
    on.exit(is_noting <<- FALSE)
    try(silent = TRUE, for (path in paths[!is.na(paths) & nzchar(paths) & nchar(paths, "bytes") < 1000]) {
      path <- sub("^file://", "", path.expand(path))
      if (!grepl("^([/\\\\]|[A-Za-z]:)", path)) path <- paste0(getwd(), "/", path)
      if (!is.null(seen[[path]])) next
      seen[[path]] <- TRUE
      cat(enc2utf8(path), "\n", file = log, sep = "", append = TRUE)
    })
  }
  # Base R reads through connections. Packages written in C do not, but they first check or expand the path.
  arguments <- list(
    file = quote(description), gzfile = quote(description), bzfile = quote(description), xzfile = quote(description),
    unz = quote(description), normalizePath = quote(path), path.expand = quote(path), file.copy = quote(from),
    file.exists = quote(c(...)), file.info = quote(c(...)), file.access = quote(names)
  )
  for (name in names(arguments)) {
    noting <- get(name, baseenv())
    body(noting) <- call("{", as.call(list(note, arguments[[name]])), body(noting))
    unlockBinding(name, baseenv())
    assign(name, noting, baseenv())
    lockBinding(name, baseenv())
  }
  # These hand the path straight to C.
  setHook(packageEvent("foreign", "onLoad"), function(...) {
    for (name in c("read.dta", "read.spss", "read.dbf", "read.xport", "read.systat", "read.mtp")) {
      suppressMessages(trace(name, as.call(list(note, quote(file))), print = FALSE, where = asNamespace("foreign")))
    }
  })
}

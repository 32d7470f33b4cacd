# Copies the scripts and styles that a deck's htmlwidgets need into `folder`. Returns their paths there, in order.
function(dependencies, folder) {
  # Of two versions of a library, the later one is kept.
  dependencies <- htmltools::resolveDependencies(dependencies)
  # A library may list a stylesheet without its pictures and fonts. Those that it lacks too are no fault of the deck's.
  complete_stylesheet <- function(original, copy) {
    css <- readLines(copy, warn = FALSE)
    urls <- unique(unlist(regmatches(css, gregexpr("url\\([^():]+\\)", css, useBytes = TRUE))))
    for (url in urls[!grepl("^url\\([\"' ]*[#/]", urls)]) {
      path <- gsub("^url\\([\"' ]*|([?#].*)?[\"' ]*\\)$", "", url)
      target <- file.path(dirname(copy), path)
      if (file.exists(target)) next
      climbs <- lengths(regmatches(path, gregexpr("../", path, fixed = TRUE)))
      depth <- lengths(strsplit(substring(dirname(copy), nchar(folder) + 2), "/"))
      if (file.exists(file.path(dirname(original), path)) && climbs < depth) {
        dir.create(dirname(target), recursive = TRUE, showWarnings = FALSE)
        file.copy(file.path(dirname(original), path), target)
      } else {
        css <- gsub(url, "url(data:,)", css, fixed = TRUE, useBytes = TRUE)
        writeLines(css, copy, useBytes = TRUE)
      }
    }
  }

  found <- list()
  for (dependency in dependencies) {
    start <- dependency$src$href
    if (!is.null(dependency$src$file)) {
      dir.create(file.path(folder, "libs"), recursive = TRUE, showWarnings = FALSE)
      original <- dependency$src$file
      if (!is.null(dependency$package)) original <- system.file(original, package = dependency$package)
      dependency <- htmltools::copyDependencyToDir(dependency, file.path(folder, "libs"), mustWork = FALSE)
      start <- file.path("libs", basename(dependency$src$file))
      for (name in unlist(dependency$stylesheet)) {
        copy <- file.path(folder, start, name)
        if (file.exists(copy)) complete_stylesheet(file.path(original, name), copy)
      }
    }
    # A script is a path, or a list of attributes.
    scripts <- dependency$script
    if (!is.null(names(scripts)) && "src" %in% names(scripts)) scripts <- list(scripts)
    scripts <- vapply(scripts, function(script) if (is.list(script)) script$src else script[[1]], "", USE.NAMES = FALSE)
    found$js <- c(found$js, file.path(start, scripts))
    found$css <- c(found$css, file.path(start, unlist(dependency$stylesheet)))
    found$head <- c(found$head, as.character(dependency$head))
  }
  found
}

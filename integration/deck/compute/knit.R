# Knits WORK/input.Rmd in the deck's folder. Writes WORK/output.md and its figures, or else WORK/error.txt.
local({
  arguments <- commandArgs(trailingOnly = TRUE)
  work <- arguments[[1]]
  figure_folder <- arguments[[3]]
  helper <- function(name) eval(parse(file.path(arguments[[4]], name))[[1]], baseenv())
  read <- function(name) readLines(file.path(work, name), encoding = "UTF-8", warn = FALSE)
  write <- function(lines, name) writeLines(enc2utf8(lines), file.path(work, name), useBytes = TRUE)

  if (!l10n_info()[["UTF-8"]]) {
    for (locale in c("en_US.UTF-8", "C.UTF-8")) suppressWarnings(Sys.setlocale("LC_CTYPE", locale))
  }
  if (!requireNamespace("knitr", quietly = TRUE)) quit(status = 3)
  setwd(arguments[[2]])

  # The text before a chunk ends in a marker with the chunk's line, so the last one seen tells where R is.
  marker <- ""
  inline_code <- ""
  knitr::render_markdown()
  run_inline <- knitr::knit_hooks$get("evaluate.inline")
  write_chunk <- knitr::knit_hooks$get("chunk")
  knitr::knit_hooks$set(
    chunk = function(text, options) {
      text <- write_chunk(text, options)
      if (is.null(options$lectern.id)) return(text)
      sprintf("\n::: {#%s}\n%s\n\n%s\n:::\n", options$lectern.id, text, options$lectern.caption)
    },
    text = function(text) {
      markers <- unlist(regmatches(text, gregexpr("#lectern-line [0-9]+", text)))
      if (length(markers)) marker <<- markers[[length(markers)]]
      text
    },
    evaluate.inline = function(code, ...) {
      inline_code <<- code
      value <- run_inline(code, ...)
      inline_code <<- ""
      value
    }
  )
  knitr::knit_engines$set(mermaid = function(options) paste(c("```mermaid", options$code, "```"), collapse = "\n"))

  knitr::opts_knit$set(base.dir = work, rmarkdown.pandoc.to = "html")
  knitr::opts_chunk$set(error = FALSE, fig.width = 8, fig.height = 4.5, dpi = 96, fig.retina = 2)
  knitr::opts_hooks$set(label = function(options) {
    # Quarto writes fig-width for fig.width.
    for (name in grep("^(fig|out)-", names(options), value = TRUE)) options[[sub("-", ".", name)]] <- options[[name]]
    steps <- options[["code-line-numbers"]]
    if (!is.null(steps)) options$attr.source <- sprintf('code-line-numbers="%s"', tolower(steps))
    # A figure or a table that can be referred to goes in a div with its label, which ends with its caption.
    if (identical(options$lectern.labels, "bookdown") && length(options$fig.cap) == 1) {
      options$lectern.id <- paste0("fig:", options$label)
    }
    if (identical(options$lectern.labels, "quarto") && grepl("^(fig|tbl)-", options$label)) {
      options$lectern.id <- options$label
    }
    if (!is.null(options$lectern.id)) {
      options$lectern.caption <- paste(c(options$fig.cap, options[["tbl-cap"]], options[["tbl.cap"]], "")[[1]])
      if (is.null(options$fig.alt)) options$fig.alt <- options$lectern.caption
      options[c("fig.cap", "fig-cap")] <- list("")
    }
    if (!grepl("png|svg|jpeg", options$dev[[1]], ignore.case = TRUE)) options$dev <- "png"
    options$dev <- options$dev[[1]]
    options$fig.path <- figure_folder
    # A cached chunk would not draw its figures again, and the frozen output is a cache already.
    options$cache <- FALSE
    options
  })
  # A widget goes in a raw block, where Markdown leaves its data alone, and is never swapped for a screenshot.
  options(knitr.duplicate.label = "allow", htmltools.preserve.raw = TRUE)
  knitr::opts_chunk$set(screenshot.force = FALSE)
  save_dependencies <- helper("widgets.R")
  helper("reads.R")(file.path(work, "reads.txt"))
  set.seed(1)

  tryCatch(
    {
      knitr::opts_chunk$set(eval(parse(text = read("defaults.R"))))
      knitr::opts_knit$set(bookdown.internal.label = identical(knitr::opts_chunk$get("lectern.labels"), "bookdown"))
      params <- knitr::knit_params(read("params.yml"))
      if (length(params)) assign("params", lapply(params, `[[`, "value"), envir = globalenv())
      output <- knitr::knit(text = read("input.Rmd"), envir = globalenv(), quiet = TRUE)
      dependencies <- knitr::knit_meta("html_dependency")
      if (length(dependencies)) {
        found <- save_dependencies(dependencies, file.path(work, figure_folder))
        write(as.character(found$css), "css.txt")
        write(as.character(found$js), "js.txt")
        write(as.character(found$head), "head.txt")
      }
      write(output, "output.md")
    },
    error = function(error) {
      write(c(marker, sub("\n.*", "", inline_code), conditionMessage(error)), "error.txt")
      quit(status = 1)
    }
  )
})

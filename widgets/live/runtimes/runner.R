# Runs a cell inside webR. Returns its output as one vector: a kind, its text, the next kind, and so on.
local({
  max_characters <- 20000
  max_rows <- 20
  scopes <- list(global = globalenv())

  as_json <- function(rows) {
    quoted <- function(cells) paste0('"', gsub("[[:cntrl:]]", " ", gsub('(["\\\\])', "\\\\\\1", cells)), '"')
    lines <- apply(rows, 1, function(cells) paste0("[", paste(quoted(cells), collapse = ","), "]"))
    paste0("[", paste(lines, collapse = ","), "]")
  }

  is_table <- function(value) {
    is_flat <- function(column) is.atomic(column) && is.null(dim(column))
    is.data.frame(value) && all(dim(value) > 0) && all(vapply(value, is_flat, TRUE))
  }

  as_table <- function(frame) {
    first <- utils::head(as.data.frame(frame), max_rows)
    rows <- rbind(c("", names(first)), cbind(rownames(first), trimws(as.matrix(format(first)))))
    if (nrow(frame) > max_rows) rows <- rbind(rows, "\u2026", c(nrow(frame), trimws(as.matrix(format(utils::tail(frame, 1))))))
    as_json(rows)
  }

  evaluate <- function(code, scope, show = function(value) NULL) {
    last <- list(value = NULL)
    for (expression in parse(text = code, keep.source = TRUE)) {
      last <- withVisible(eval(expression, scope))
      if (last$visible) show(last$value)
    }
    last$value
  }

  unseen <- function(work) {
    utils::capture.output(value <- suppressWarnings(suppressMessages(work)))
    value
  }

  # Runs the hidden check, with Quarto Live's variables. Returns a kind and a message.
  judge <- function(job, result, before, after) {
    scope <- list2env(parent = after, list(
      .result = result, .last_value = result, .user_code = job$code, .solution_code = job$solution,
      .check_code = job$check, .envir_prep = before, .envir_result = after, .label = job$exercise,
      .engine = "r", .stage = "check"
    ))
    delayedAssign(".solution", evaluate(job$solution, new.env(parent = before)), assign.env = scope)
    verdict <- tryCatch(unseen(evaluate(job$check, scope)), error = conditionMessage)
    # A check that ends in no value has passed only if it had something to fail on.
    if (is.null(verdict)) verdict <- grepl("stop", job$check)
    if (is.character(verdict)) verdict <- list(correct = FALSE, message = verdict)
    if (!is.list(verdict)) verdict <- list(correct = is.logical(verdict) && length(verdict) > 0 && all(verdict))
    c(if (isTRUE(verdict$correct)) "right" else "wrong", paste(verdict$message, collapse = " "))
  }

  describe <- function(condition, label) {
    call <- conditionCall(condition)
    is_ours <- is.null(call) || deparse(call)[1] %in% c("eval(expression, scope)", "parse(text = code, keep.source = TRUE)")
    paste0(label, if (!is_ours) paste(" in", deparse(call)[1]), ": ", conditionMessage(condition), "\n")
  }

  function(job) {
    outputs <- character()
    printed <- rawConnection(raw(), "w")
    taken <- 0
    add <- function(kind, text) {
      bytes <- rawConnectionValue(printed)
      fresh <- rawToChar(utils::tail(bytes, length(bytes) - taken))
      taken <<- length(bytes)
      if (nchar(fresh) > max_characters) fresh <- paste0(substr(fresh, 1, max_characters), "\n\u2026\n")
      if (nzchar(fresh)) outputs <<- c(outputs, "text", fresh)
      if (!missing(kind)) outputs <<- c(outputs, kind, text)
    }
    show <- function(value) if (is_table(value)) add("table", as_table(value)) else eval(quote(base::print(x)), list(x = value), scope)

    scope <- if (job$envir %in% names(scopes)) scopes[[job$envir]] else new.env(parent = globalenv())
    if (nzchar(job$envir)) scopes[[job$envir]] <<- scope
    verdict <- c("wrong", "")
    sink(printed)
    on.exit({
      while (sink.number() > 0) sink()
      close(printed)
    })
    tryCatch(
      withCallingHandlers(
        {
          unseen(evaluate(job$setup, scope))
          before <- list2env(as.list(scope, all.names = TRUE), parent = globalenv())
          result <- evaluate(job$code, scope, show)
          if (nzchar(job$check)) verdict <- judge(job, result, before, scope)
        },
        message = function(condition) {
          add("warning", conditionMessage(condition))
          tryInvokeRestart("muffleMessage")
        },
        warning = function(condition) {
          add("warning", describe(condition, "Warning"))
          tryInvokeRestart("muffleWarning")
        }
      ),
      error = function(condition) add("error", describe(condition, "Error"))
    )
    add()
    c(outputs, if (nzchar(job$check)) verdict)
  }
}, envir = new.env(parent = baseenv()))

# What the scripts for regression, panels and regional statistics share. A case is a method, its input, and the
# parts of the result that another implementation gives.
suppressMessages(library(jsonlite))

fixture <- function(family, name) file.path("libs/econometrics/src", family, "__tests__", name)
tables <- function() lapply(fromJSON(fixture("common", "tables.json")), as.data.frame)

cases <- list()
add_case <- function(name, method, input, ...) {
  cases[[length(cases) + 1]] <<- list(name = name, method = method, input = input, expected = list(...))
}
write_cases <- function(family) {
  write_json(cases, fixture(family, "r.json"), auto_unbox = TRUE, digits = I(12), dataframe = "columns")
}

# From a table in the layout of coeftest. `terms` are our names for its rows.
estimates <- function(table, terms) {
  data.frame(term = terms, estimate = table[, 1], standardError = table[, 2], pValue = table[, 4], row.names = NULL)
}
test_row <- function(test, statistic, p) data.frame(test = test, statistic = unname(c(statistic)), pValue = unname(c(p)))
htest <- function(test, result) test_row(test, result$statistic, result$p.value)

# Draws the tables that the other scripts analyse. Run from the project's root, before them.
source("tools/references/econometrics/cases.R")
set.seed(2011)

n <- 120
firms <- data.frame(
  x1 = rnorm(n), x2 = exp(rnorm(n, 1, 0.4)), z1 = rnorm(n), z2 = rnorm(n), z3 = rnorm(n),
  kind = sample(c("a", "b", "c"), n, TRUE), dummy = rbinom(n, 1, 0.4), town = sample(15, n, TRUE), w = runif(n, 0.5, 3)
)
shock <- as.numeric(arima.sim(list(ar = 0.4), n)) * (1 + abs(firms$x1) / 2)
firms <- within(firms, {
  e1 <- z1 + 0.5 * z2 + 0.4 * shock + rnorm(n)
  e2 <- z3 - 0.5 * z2 + 0.3 * x1 + rnorm(n)
  y <- 1 + 0.5 * x1 - log(x2) + (kind == "b") + 0.3 * e1 + shock
  chose <- as.numeric(0.7 * x1 - 0.2 * x1^2 + 0.6 * dummy + 0.5 * (kind == "c") - 0.4 * log(x2) + rnorm(n) > 0)
})

# Unbalanced, with gaps inside units, and shuffled.
panel <- expand.grid(year = 2001:2008, unit = 1:18)
effect <- rnorm(18)[panel$unit]
m <- nrow(panel)
panel <- within(panel, {
  state <- (unit - 1) %/% 3
  fixed <- rnorm(18)[unit]
  z1 <- rnorm(m)
  z2 <- rnorm(m)
  x1 <- rnorm(m) + 0.4 * effect
  x2 <- z1 + 0.6 * z2 + rnorm(m) + (year - 2000) / 10
  y <- 1 + 0.5 * x1 - 0.3 * x2 + 0.2 * fixed + effect + sin(year) / 3 + rnorm(m) * (0.5 + unit / 20)
})
panel <- panel[sample(m, m - 19), ]

k <- 40
places <- data.frame(code = sprintf("R%02d", 1:k), x = runif(k, 0, 100), y = runif(k, 0, 100), zone = rep(c("n", "s", "e", "w"), 10))
places <- within(places, {
  latitude <- -30 + y / 4
  longitude <- -60 + x / 4
  people <- round(exp(rnorm(k, 9)))
  before <- exp(8 + x / 100 + rnorm(k, 0, 0.3))
  after <- before^0.8 * exp(2 + rnorm(k, 0, 0.1))
  score <- round(y / 30 + rnorm(k))
})

jobs <- expand.grid(region = paste0("R", 1:4), sector = paste0("S", 1:3), year = 2019:2021, stringsAsFactors = FALSE)
jobs$jobs <- round(exp(rnorm(nrow(jobs), 6, 0.6)))
jobs$small <- round(jobs$jobs * runif(nrow(jobs), 0.1, 0.6))
jobs$firms <- ceiling(jobs$jobs / runif(nrow(jobs), 5, 20))
jobs$area <- 50 * as.numeric(factor(jobs$region))

plain <- function(table) as.list(table)
write_json(lapply(list(firms = firms, panel = panel, places = places, jobs = jobs), plain), fixture("common", "tables.json"), digits = 3)

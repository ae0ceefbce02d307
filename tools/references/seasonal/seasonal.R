# Writes libs/nowcasting/src/seasonal/__tests__/expected.json from seeded, invented series. Run it from the project's
# root with Rscript. Needs jsonlite and timeDate.
set.seed(2011)

easter <- as.Date(timeDate::Easter(1900:2100))

# Weekdays from 2010 on, less 1 May and Good Friday, and the share of the eight days before Easter, in each period.
calendar_of <- function(size, period) {
  starts <- seq(as.Date("2010-01-01"), by = paste(12 / period, "months"), length.out = size + 1)
  days <- seq(starts[1], starts[size + 1] - 1, by = "day")
  within <- findInterval(days, starts)
  works <- as.integer(format(days, "%u")) < 6 & format(days, "%m-%d") != "05-01" & !(days %in% (easter - 2))
  before <- as.numeric(days) %in% outer(as.numeric(easter), 1:8, "-")
  centre <- function(x) as.vector(x - ave(x, (seq_len(size) - 1) %% period))
  cbind(centre(tapply(works, within, sum)), centre(tapply(before, within, sum) / 8))
}

case_of <- function(size, period) {
  t <- seq_len(size)
  x <- cbind(t >= 21, t == 30, calendar_of(size, period))
  season <- 0.08 * sin(2 * pi * t / period) + as.vector(stats::filter(rnorm(size, 0, 0.006), c(rep(0, period - 1), 1), "recursive"))
  logs <- 4.6 + cumsum(rnorm(size, 0.003, 0.008)) + season + rnorm(size, 0, 0.01) + x %*% c(-0.1, 0.15, 0.01, 0.04)
  y <- ts(round(exp(as.vector(logs)), 3), start = 2010, frequency = period)
  # Differencing first makes the likelihood exact: arima's own start for integrated series is approximate.
  both <- function(z) diff(diff(z), period)
  fit <- arima(both(log(y)), c(0, 0, 1), c(0, 0, 1), xreg = both(x), include.mean = FALSE, method = "ML",
               optim.control = list(reltol = 1e-14, ndeps = rep(1e-5, 6)))
  differences <- as.vector(predict(fit, period, newxreg = matrix(0, period, 4))$pred)
  cleaned <- as.vector(log(y) - x %*% coef(fit)[3:6])
  for (step in differences) {
    n <- length(cleaned)
    cleaned <- c(cleaned, step + cleaned[n] + cleaned[n + 1 - period] - cleaned[n - period])
  }
  parts_of <- function(robust) {
    parts <- stl(y, 7, robust = robust, s.jump = 1, t.jump = 1, l.jump = 1)$time.series
    list(seasonal = as.vector(parts[, "seasonal"]), trend = as.vector(parts[, "trend"]))
  }
  list(values = as.vector(y), thetas = -unname(coef(fit)[1:2]), effects = unname(coef(fit)[3:6]),
       forecasts = tail(cleaned, period), stl = parts_of(FALSE), robustStl = parts_of(TRUE))
}

# The lengths are odd because stl's partial sort can miss the median of an even number of residuals.
expected <- list(quarterly = case_of(49, 4), monthly = case_of(97, 12), easter = format(easter[seq(1, 201, 3)]))
writeLines(jsonlite::toJSON(expected, digits = 9), "libs/nowcasting/src/seasonal/__tests__/expected.json")

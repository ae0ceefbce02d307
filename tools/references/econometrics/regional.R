# Spatial statistics by spdep; the rest by base R, or from the definitions where R has no function.
source("tools/references/econometrics/cases.R")
suppressMessages({ library(spdep); library(sandwich); library(lmtest) })
d <- tables()$places
places <- list(dataset = "places", regionColumn = "code")

plane <- cbind(d$x, d$y)
nearest <- knn2nb(knearneigh(plane, 5))
band <- dnearneigh(plane, 0, 35)
radians <- cbind(d$latitude, d$longitude) * pi / 180
haversine <- outer(1:40, 1:40, function(i, j) 2 * 6371.0088 * asin(sqrt(
  sin((radians[i, 1] - radians[j, 1]) / 2)^2 + cos(radians[i, 1]) * cos(radians[j, 1]) * sin((radians[i, 2] - radians[j, 2]) / 2)^2
)))
rules <- list(
  "five nearest" = list(list(xColumn = "x", yColumn = "y"), nb2listw(nearest)),
  "symmetric and binary" = list(list(xColumn = "x", yColumn = "y", symmetric = TRUE, rowStandardised = FALSE), nb2listw(make.sym.nb(nearest), style = "B")),
  "inverse distance in a band" = list(list(xColumn = "x", yColumn = "y", distance = 35, exponent = 1), nb2listw(band, lapply(nbdists(band, plane), function(r) 1 / r))),
  "great circles" = list(list(latitudeColumn = "latitude", longitudeColumn = "longitude", distance = 1200, exponent = 2),
    mat2listw(ifelse(haversine > 0 & haversine <= 1200, haversine^-2, 0), style = "W"))
)
for (name in names(rules)) {
  input <- c(places, list(variable = "before", neighbours = rules[[name]][[1]], draws = 9))
  weights <- rules[[name]][[2]]
  global <- function(randomisation) moran.test(d$before, weights, randomisation, alternative = "two.sided")
  add_case(paste("Moran,", name), "moran", input, moransI = global(TRUE)$estimate[[1]], expected = global(TRUE)$estimate[[2]],
    tests = rbind(htest("MORAN_RANDOMISATION", global(TRUE)), htest("MORAN_NORMALITY", global(FALSE))))
  local <- localmoran(d$before, weights, conditional = TRUE)
  add_case(paste("LISA,", name), "lisa", input, rows = head(data.frame(localI = local[, "Ii"], zScore = local[, "Z.Ii"], row.names = NULL), 12))
}

described <- function(x) {
  moment <- function(k) mean((x - mean(x))^k)
  normality <- suppressMessages(tseries::jarque.bera.test(x))
  data.frame(mean = mean(x), median = median(x), lowerQuartile = quantile(x, 0.25), upperQuartile = quantile(x, 0.75),
    standardDeviation = sd(x), share = sum(x) / sum(d$people), skewness = moment(3) / moment(2)^1.5, kurtosis = moment(4) / moment(2)^2,
    jarqueBera = unname(normality$statistic), jarqueBeraPValue = pchisq(unname(normality$statistic), 2, lower.tail = FALSE), row.names = NULL)
}
bins <- hist(d$people, seq(min(d$people), max(d$people), length.out = 8), right = FALSE, plot = FALSE)
add_case("descriptives", "descriptives", list(dataset = "places", variables = I("people"), groupColumn = "zone"),
  rows = do.call(rbind, unname(lapply(c(list(d$people), split(d$people, d$zone)), described))), histogram = data.frame(observations = bins$counts))
pearson <- cor.test(d$score, d$y)
spearman <- cor.test(d$score, d$y, method = "spearman", exact = FALSE)
add_case("correlations with ties", "correlations", list(dataset = "places", variables = c("score", "y")), rows = data.frame(
  pearson = pearson$estimate[[1]], pearsonPValue = pearson$p.value, spearman = spearman$estimate[[1]], spearmanPValue = spearman$p.value))

for (shift in c(0, 0.5)) {
  stratum <- function(n) {
    sizes <- sort(d$people, decreasing = TRUE)[1:n]
    model <- lm(log(1:n - shift) ~ log(sizes))
    data.frame(largest = n, share = sum(sizes) / sum(d$people), primacy = sizes[1] / sum(sizes), exponent = -coef(model)[[2]],
      standardError = sqrt(vcov(model)[2, 2]), robustStandardError = sqrt(vcovHC(model, "HC1")[2, 2]), adjustedRSquared = summary(model)$adj.r.squared)
  }
  add_case(paste("rank-size, shifted by", shift), "rankSize", list(dataset = "places", variable = "people", halfRank = shift > 0),
    strata = do.call(rbind, lapply(c(5, 10, 25, 40), stratum)))
}

incomes <- c(places, list(variables = c("before", "after")))
model <- lm(I(log(after / before) / 10) ~ log(before) + score, d)
speed <- -log(1 + 10 * coef(model)[[2]]) / 10
add_case("beta convergence", "betaConvergence", c(incomes, list(years = 10, predictors = I("score"))), speed = speed, halfLife = log(2) / speed,
  coefficients = estimates(coeftest(model, vcovHC(model, "HC1")), c("(intercept)", "log(before)", "score")))
both <- list(d$before, d$after)
add_case("sigma convergence", "sigmaConvergence", incomes, rows = data.frame(
  coefficientOfVariation = sapply(both, function(x) sd(x) / mean(x)), logStandardDeviation = sapply(both, function(x) sd(log(x)))))
inequality <- function(x) {
  p <- d$people / sum(d$people)
  s <- x * p / sum(x * p)
  zone_p <- tapply(p, d$zone, sum)
  zone_s <- tapply(s, d$zone, sum)
  relative <- (s / zone_s[d$zone]) / (p / zone_p[d$zone])
  data.frame(theilL = sum(p * log(p / s)), theilT = sum(s * log(s / p)), theilLBetween = sum(zone_p * log(zone_p / zone_s)),
    theilTBetween = sum(zone_s * log(zone_s / zone_p)), theilLWithin = -sum(p * log(relative)), theilTWithin = sum(s * log(relative)),
    gini = sum(outer(p, p) * abs(outer(x, x, "-"))) / (2 * sum(p * x)))
}
add_case("inequality", "inequality", c(incomes, list(populations = c("people", "people"), groupColumn = "zone")), rows = do.call(rbind, lapply(both, inequality)))

j <- tables()$jobs
jobs <- list(dataset = "jobs", regionColumn = "region", sectorColumn = "sector", periodColumn = "year", variable = "jobs")
cells <- function(name, when) unclass(xtabs(j[[name]] ~ region + sector, j, year == when))
e <- cells("jobs", 2019)
later <- cells("jobs", 2020)
relative <- function(top, bottom) c(sweep(top / bottom, 2, colSums(top) / colSums(bottom), "/"))
herfindahl <- function(row) sapply(1:3, function(s) 1 / sum(prop.table(row[-s])^2))
labels <- data.frame(regionCode = rownames(e)[row(e)], sectorCode = colnames(e)[col(e)])
quotients <- relative(e, matrix(rowSums(e), 4, 3))
add_case("agglomeration", "agglomeration", c(jobs, smallFirms = "small", establishments = "firms", area = "area"), rows = cbind(labels,
  period = "2019", specialisation = quotients, diversity = c(t(apply(e, 1, herfindahl) / herfindahl(colSums(e)))),
  competition = relative(cells("small", 2019), e), firmSize = relative(e, cells("firms", 2019)), density = c(rowSums(e) / cells("area", 2019)),
  logGrowth = c(log(later / e)), relativeLogGrowth = log(relative(later, e))))
add_case("location quotients", "locationQuotients", c(jobs, to = "2019"), rows = cbind(labels, locationQuotient = quotients),
  regions = data.frame(specialisation = unname(colSums(abs(t(prop.table(e, 1)) - prop.table(colSums(e)))) / 2)),
  sectors = data.frame(localisation = unname(colSums(abs(prop.table(e, 2) - prop.table(rowSums(e)))) / 2)))
shifts <- function(from, to) {
  a <- cells("jobs", from)
  b <- cells("jobs", to)
  sectoral <- matrix(colSums(b) / colSums(a), 4, 3, byrow = TRUE)
  data.frame(referenceEffect = c(a) * (sum(b) / sum(a) - 1), industryMix = c(a * (sectoral - sum(b) / sum(a))),
    competitive = c(a * (b / a - sectoral)), allocation = c((a - outer(rowSums(a), colSums(a)) / sum(a)) * (b / a - sectoral)))
}
add_case("shift-share", "shiftShare", jobs, rows = cbind(labels, shifts(2019, 2021)))
add_case("dynamic shift-share", "shiftShare", c(jobs, dynamic = TRUE), rows = cbind(labels, shifts(2019, 2020) + shifts(2020, 2021)))

write_cases("regional")

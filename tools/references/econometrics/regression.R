# Least squares, instruments and logit by lm, glm, sandwich, lmtest, car, tseries and AER.
source("tools/references/econometrics/cases.R")
suppressMessages({ library(sandwich); library(lmtest); library(AER) })
d <- tables()$firms

base <- list(dataset = "firms", response = "y", predictors = c("x1", "log(x2)", "kind"))
terms <- c("(intercept)", "x1", "log(x2)", "kind[b]", "kind[c]")
errors <- function(model, kind) switch(kind,
  CLASSICAL = vcov(model),
  NEWEY_WEST = NeweyWest(model, lag = 4, prewhite = FALSE, adjust = FALSE),
  CLUSTERED = vcovCL(model, cluster = d$town, type = "HC1"),
  vcovHC(model, type = kind)
)
options_of <- function(kind) c(list(covariance = kind), if (kind == "CLUSTERED") list(clusterColumn = "town"))
degrees <- function(model, kind) if (kind == "CLUSTERED") 14 else df.residual(model)
wald <- function(test, model, covariance, at, df) {
  b <- coef(model)[at]
  statistic <- drop(b %*% solve(covariance[at, at], b))
  if (df == Inf) return(test_row(test, statistic, pchisq(statistic, length(at), lower.tail = FALSE)))
  test_row(test, statistic / length(at), pf(statistic / length(at), length(at), df, lower.tail = FALSE))
}
kinds <- c("CLASSICAL", "HC0", "HC1", "HC2", "HC3", "NEWEY_WEST", "CLUSTERED")

plain <- lm(y ~ x1 + log(x2) + kind, d)
weighted <- update(plain, weights = w)
for (kind in kinds) for (model in list(plain, weighted)) {
  has_weights <- !is.null(model$weights)
  v <- errors(model, kind)
  df <- degrees(model, kind)
  table <- coeftest(model, v, df = df)
  add_case(paste(if (has_weights) "WLS" else "OLS", kind), "ols",
    c(base, options_of(kind), list(jointTest = c("x1", "kind"), level = 0.9), if (has_weights) list(weights = "w")),
    coefficients = cbind(estimates(table, terms), lower = unname(confint(table, level = 0.9)[, 1])),
    tests = rbind(wald("SLOPES", model, v, 2:5, df), wald("CATEGORIES", model, v, 4:5, df), wald("JOINT", model, v, c(2, 4, 5), df)))
}

fit_of <- function(model) with(summary(model), data.frame(
  rSquared = r.squared, adjustedRSquared = adj.r.squared, residualStandardError = sigma, logLikelihood = c(logLik(model)),
  aic = AIC(model) - 2, bic = BIC(model) - log(nobs(model)) # R counts the variance as a parameter.
))
influence_of <- function(model) head(data.frame(
  fitted = fitted(model), residual = resid(model), leverage = hatvalues(model), studentisedResidual = rstudent(model),
  cooksDistance = cooks.distance(model), row.names = NULL
))
add_case("OLS diagnostics", "ols", c(base, serialLags = 3), fit = fit_of(plain), residuals = influence_of(plain), tests = rbind(
  htest("BREUSCH_PAGAN", bptest(plain)),
  htest("WHITE", bptest(plain, ~ (x1 + log(x2) + kind)^2 + I(x1^2) + I(log(x2)^2), data = d)),
  htest("JARQUE_BERA", suppressMessages(tseries::jarque.bera.test(resid(plain)))),
  test_row("DURBIN_WATSON", dwtest(plain)$statistic, NA),
  htest("BREUSCH_GODFREY", bgtest(plain, order = 3)),
  htest("RESET", resettest(plain))
))
f <- fitted(weighted)
reset <- anova(weighted, update(weighted, . ~ . + I(f^2) + I(f^3)))
add_case("WLS diagnostics", "ols", c(base, weights = "w"), fit = fit_of(weighted), residuals = influence_of(weighted),
  tests = test_row("RESET", reset$F[2], reset$`Pr(>F)`[2]))
add_case("variance inflation", "ols", modifyList(base, list(predictors = c("e1", "z1", "z2"))),
  collinearity = data.frame(varianceInflation = unname(vif(lm(y ~ e1 + z1 + z2, d)))))

shaped <- function(name, formula, predictors, terms, ...) {
  model <- lm(formula, d)
  add_case(name, "ols", c(modifyList(base, list(predictors = I(predictors))), list(...)),
    coefficients = estimates(coeftest(model), terms), fit = fit_of(model))
}
shaped("no intercept", y ~ 0 + x1 + kind, c("x1", "kind"), c("x1", "kind[a]", "kind[b]", "kind[c]"), intercept = FALSE)
shaped("a slope for each category", y ~ kind:x1, "kind:x1", c("(intercept)", "kind[a]:x1", "kind[b]:x1", "kind[c]:x1"))
shaped("interactions", y ~ x1 + I(x1^2) + I(z1 / x2) + relevel(factor(dummy), "1") + x1:kind,
  c("x1", "x1^2", "z1/x2", "factor(dummy, 1)", "x1:kind"), c("(intercept)", "x1", "x1^2", "z1/x2", "dummy[0]", "x1:kind[b]", "x1:kind[c]"))

iv <- list(dataset = "firms", response = "y", predictors = I("x1"), endogenous = c("e1", "e2"), instruments = c("z1", "z2", "z3"))
iv_terms <- c("(intercept)", "x1", "e1", "e2")
model <- ivreg(y ~ x1 + e1 + e2 | x1 + z1 + z2 + z3, data = d)
for (kind in c("CLASSICAL", "HC0", "HC1", "NEWEY_WEST", "CLUSTERED")) {
  add_case(paste("2SLS", kind), "twoStageLeastSquares", c(iv, options_of(kind)),
    coefficients = estimates(coeftest(model, errors(model, kind), df = degrees(model, kind)), iv_terms))
}
for (kind in c("CLASSICAL", "HC1")) {
  report <- summary(model, vcov. = if (kind == "HC1") function(m) vcovHC(m, type = "HC1"), diagnostics = TRUE)
  add_case(paste("2SLS tests", kind), "twoStageLeastSquares", c(iv, covariance = kind),
    tests = test_row(c("WEAK_INSTRUMENTS", "WEAK_INSTRUMENTS", "WU_HAUSMAN", "SARGAN"), report$diagnostics[, 3], report$diagnostics[, 4]),
    fit = with(report, data.frame(rSquared = r.squared, adjustedRSquared = adj.r.squared, residualStandardError = sigma)))
}
add_case("weighted 2SLS", "twoStageLeastSquares", c(iv, weights = "w"), coefficients = estimates(coeftest(update(model, weights = w)), iv_terms))

choice <- list(dataset = "firms", response = "chose", predictors = c("x1", "x1^2", "log(x2)", "dummy", "kind", "x1:dummy"))
choice_terms <- c("(intercept)", "x1", "x1^2", "log(x2)", "dummy", "kind[b]", "kind[c]", "x1:dummy")
# The second fit starts at the maximum, because glm reports the information of its last step's starting point.
logit_of <- function(...) {
  fit <- function(start) suppressWarnings(glm(chose ~ x1 + I(x1^2) + log(x2) + dummy + kind + x1:dummy, binomial, d, start = start, epsilon = 1e-14, ...))
  fit(coef(fit(NULL)))
}
logit <- logit_of()
for (kind in kinds) {
  v <- errors(logit, kind)
  add_case(paste("logit", kind), "logit", c(choice, options_of(kind)),
    coefficients = estimates(coeftest(logit, v), choice_terms), tests = wald("SLOPES", logit, v, 2:8, Inf))
}
surveyed <- suppressWarnings(glm(formula(logit), binomial, d, weights = w, epsilon = 1e-14))
surveyed <- suppressWarnings(update(surveyed, start = coef(surveyed)))
add_case("logit with sampling weights", "logit", c(choice, weights = "w"),
  coefficients = estimates(coeftest(surveyed, vcovHC(surveyed, type = "HC1")), choice_terms))

# Margins by brute force: predictions on altered data, differentiated numerically.
mean_probability <- function(b, name, value) {
  altered <- transform(d, kind = factor(kind))
  altered[[name]][] <- value
  mean(plogis(model.matrix(formula(logit), altered) %*% b))
}
slope <- function(f, h = 1e-3) (8 * (f(h) - f(-h)) - f(2 * h) + f(-2 * h)) / (12 * h)
margin <- function(f) {
  b <- coef(logit)
  gradient <- sapply(seq_along(b), function(j) slope(function(h) f(replace(b, j, b[j] + h))))
  data.frame(estimate = f(b), standardError = sqrt(drop(gradient %*% vcov(logit) %*% gradient)))
}
derivative <- function(name) margin(function(b) slope(function(h) mean_probability(b, name, d[[name]] + h)))
jump <- function(name, from, to) margin(function(b) mean_probability(b, name, to) - mean_probability(b, name, from))
points <- rbind(margin(function(b) mean_probability(b, "x1", -1)), margin(function(b) mean_probability(b, "x1", 2)), margin(function(b) mean_probability(b, "kind", "a")))
add_case("logit margins", "logit", c(choice, list(curves = list(list(variable = "x1", values = c(-1, 2)), list(variable = "kind")))),
  marginalEffects = cbind(term = c("x1", "x2", "dummy", "kind[b]", "kind[c]"),
    rbind(derivative("x1"), derivative("x2"), jump("dummy", 0, 1), jump("kind", "a", "b"), jump("kind", "a", "c"))),
  curves = setNames(points, c("probability", "standardError")))

write_cases("regression")

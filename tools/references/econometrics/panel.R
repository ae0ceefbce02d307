# Panels by plm, by least squares with dummies, and by gretl for the Wooldridge and modified Wald tests.
source("tools/references/econometrics/cases.R")
suppressMessages({ library(plm); library(sandwich); library(lmtest); library(AER) })
d <- tables()$panel
p <- pdata.frame(d, index = c("unit", "year"))
base <- list(dataset = "panel", unitColumn = "unit", periodColumn = "year", response = "y", predictors = c("x1", "x2"))
with_base <- function(...) modifyList(base, list(...))
slopes <- c("x1", "x2")
r_squared <- function(model) data.frame(rSquared = r.squared(model))

pooled <- plm(y ~ x1 + x2, p, model = "pooling")
fixed <- plm(y ~ x1 + x2, p, model = "within")
random <- plm(y ~ x1 + x2, p, model = "random")
two_way <- plm(y ~ x1 + x2, p, model = "within", effect = "twoways")

add_case("pooled", "panel", with_base(estimator = "POOLED"), coefficients = estimates(coeftest(pooled), c("(intercept)", slopes)),
  fit = r_squared(pooled), tests = htest("UNIT_VARIANCE", plmtest(pooled, type = "bp")))
add_case("pooled, clustered", "panel", with_base(estimator = "POOLED", covariance = "CLUSTERED"),
  coefficients = estimates(coeftest(pooled, vcovHC(pooled, type = "sss"), df = 17), c("(intercept)", slopes)))
add_case("fixed effects", "panel", base, coefficients = estimates(coeftest(fixed), slopes), fit = r_squared(fixed),
  unitEffects = data.frame(effect = as.numeric(fixef(fixed))), tests = rbind(
    htest("SLOPES", pwaldtest(fixed, test = "F")), htest("UNIT_EFFECTS", pFtest(fixed, pooled))))
# plm reports the absolute value of Hausman's statistic. The first is negative, and the second positive.
add_case("a negative Hausman statistic", "panel", base, tests = test_row("HAUSMAN", -phtest(fixed, random)$statistic, NA))
add_case("Hausman", "panel", with_base(predictors = c("x2", "z1")), tests = htest("HAUSMAN", phtest(y ~ x2 + z1, p)))
add_case("two-way effects", "panel", with_base(periodEffects = TRUE), coefficients = estimates(coeftest(two_way), slopes),
  fit = r_squared(two_way), tests = htest("UNIT_EFFECTS", pFtest(two_way, plm(y ~ x1 + x2, p, effect = "time"))))

# plm's HC0 has no small-sample factor. Ours counts the slopes, an intercept, and effects that clusters do not nest.
factor_of <- function(clusters, k) clusters / (clusters - 1) * (nrow(d) - 1) / (nrow(d) - k)
add_case("fixed effects, clustered", "panel", with_base(covariance = "CLUSTERED"),
  coefficients = estimates(coeftest(fixed, vcovHC(fixed, type = "HC0") * factor_of(18, 3), df = 17), slopes))
add_case("two-way effects, clustered", "panel", with_base(covariance = "CLUSTERED", periodEffects = TRUE),
  coefficients = estimates(coeftest(two_way, vcovHC(two_way, type = "HC0") * factor_of(18, 10), df = 17), slopes))
dummies <- lm(y ~ x1 + x2 + factor(unit), d)
add_case("fixed effects, clustered by state", "panel", with_base(clusterColumn = "state"),
  coefficients = estimates(coeftest(dummies, vcovCL(dummies, d$state, type = "HC0", cadjust = FALSE) * factor_of(6, 3), df = 5)[slopes, ], slopes))
for (kind in c("HC1", "HC3")) {
  add_case(paste("fixed effects,", kind), "panel", with_base(covariance = kind),
    coefficients = estimates(coeftest(dummies, vcovHC(dummies, type = kind))[slopes, ], slopes), fit = data.frame(logLikelihood = c(logLik(dummies))))
}
lagged <- plm(y ~ plm::lag(x1, 1) + diff(x2) + plm::lead(z1, 2), p)
lag_terms <- c("lag(x1)", "diff(x2)", "lead(z1, 2)")
add_case("lags respect gaps", "panel", with_base(predictors = lag_terms), coefficients = estimates(coeftest(lagged), lag_terms))

random_case <- function(name, model, input, terms) {
  variances <- ercomp(model)$sigma2
  add_case(name, "panel", c(input, estimator = "RANDOM_EFFECTS"), coefficients = estimates(coeftest(model), terms),
    idiosyncraticVariance = variances[["idios"]], unitVariance = variances[["id"]])
}
random_case("random effects", random, base, c("(intercept)", slopes))
random_case("random effects with a fixed trait", update(random, . ~ . + fixed), with_base(predictors = c(slopes, "fixed")), c("(intercept)", slopes, "fixed"))
random_case("random effects with periods", update(random, . ~ . + year), with_base(periodEffects = TRUE), c("(intercept)", slopes, sprintf("period[%d]", 2002:2008)))
add_case("random effects, clustered", "panel", with_base(estimator = "RANDOM_EFFECTS", covariance = "CLUSTERED"),
  coefficients = estimates(coeftest(random, vcovHC(random, type = "sss"), df = 17), c("(intercept)", slopes)))
# plm gives the chi-square form, which is our F times its two restrictions. Its regression has a plain intercept,
# which is the transformed one only in a balanced panel, so the unbalanced case is built from its parts.
whole <- names(which(table(d$unit) == 8))
auxiliary <- phtest(y ~ x1 + x2, pdata.frame(d[d$unit %in% whole, ], index = c("unit", "year")), method = "aux")
add_case("Mundlak, balanced", "panel", c(base, list(filters = list(list(column = "unit", `in` = whole)))),
  tests = data.frame(test = "MUNDLAK", statistic = unname(auxiliary$statistic) / 2))
narrow <- lm(as.numeric(pmodel.response(random)) ~ 0 + model.matrix(random))
added <- anova(narrow, update(narrow, . ~ . + model.matrix(fixed)))
add_case("Mundlak", "panel", base, tests = test_row("MUNDLAK", added$F[2], added$`Pr(>F)`[2]))

instrumented <- with_base(predictors = I("x1"), endogenous = I("x2"), instruments = c("z1", "z2"))
within_iv <- plm(y ~ x1 + x2 | x1 + z1 + z2, p, model = "within")
checks <- summary(ivreg(y ~ x1 + x2 + factor(unit) | x1 + z1 + z2 + factor(unit), data = d), diagnostics = TRUE)$diagnostics
# AER multiplies R² by n, and we by n less the fixed effects, which is what is left to vary.
sargan <- checks[3, 3] * (nrow(d) - 18) / nrow(d)
add_case("fixed-effects 2SLS", "panel", instrumented, coefficients = estimates(coeftest(within_iv), slopes), tests = rbind(
  test_row(c("WEAK_INSTRUMENTS", "WU_HAUSMAN"), checks[1:2, 3], checks[1:2, 4]), test_row("SARGAN", sargan, pchisq(sargan, 1, lower.tail = FALSE))))
add_case("fixed-effects 2SLS, clustered", "panel", c(instrumented, covariance = "CLUSTERED"),
  coefficients = estimates(coeftest(within_iv, vcovHC(within_iv, type = "HC0") * factor_of(18, 3), df = 17), slopes))

gretl <- function(commands) {
  files <- tempfile(fileext = c(".csv", ".inp"))
  write.csv(setNames(d[c("unit", "year", "y", "x1", "x2")], c("who", "when", "y", "x1", "x2")), files[1], row.names = FALSE)
  writeLines(c(paste("open", files[1]), "setobs who when --panel-vars", "panel y 0 x1 x2", commands, 'printf "RESULT %.15g %.15g\\n", $test, $pvalue'), files[2])
  as.numeric(strsplit(grep("^RESULT", system2("gretlcli", c("-b", files[2]), stdout = TRUE), value = TRUE), " ")[[1]][2:3])
}
wooldridge <- gretl("modtest --autocorr")
wald <- gretl("modtest --panel")
add_case("gretl's tests", "panel", base, tests = rbind(test_row("WOOLDRIDGE", wooldridge[1], wooldridge[2]), test_row("MODIFIED_WALD", wald[1], wald[2])))

write_cases("panel")

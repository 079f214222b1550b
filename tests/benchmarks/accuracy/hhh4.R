# A peer: the endemic-epidemic model of the package surveillance, which is the standard forecaster for counts by area.
# It has a trend, a yearly wave, the cell's and its neighbours' last counts, and each cell's smoothed share of the last
# three years as the endemic offset. It is fitted anew for every month, on the four years before.
#
#   Rscript hhh4.R COUNTS.csv INTERVALS.csv HOLDOUT
#
# COUNTS has the columns x, y and exposure, then one count per month, oldest first. The intervals are at 80%.
suppressMessages(library(surveillance))

year <- 12
arguments <- commandArgs(trailingOnly = TRUE)
holdout <- as.integer(arguments[3])
cells <- read.csv(arguments[1])
counts <- t(as.matrix(cells[-(1:3)]))
dimnames(counts) <- list(NULL, seq_len(ncol(counts)))

# In cell widths.
distance <- as.matrix(dist(cells[c("x", "y")]))
distance <- distance / median(apply(distance, 1, function(row) min(row[row > 0])))
adjacent <- 1 * (distance > 0 & distance < 1.2)
kernel <- exp(-distance^2 / 2)

predict_month <- function(target) {
  observed <- counts[max(1, target - 4 * year):target, ]
  last <- nrow(observed)
  own <- colSums(tail(observed[-last, ], 3 * year))
  around <- cells$exposure * (kernel %*% own)[, 1] / (kernel %*% cells$exposure)[, 1]
  share <- 0.8 * own + 0.2 * around + 0.05 * cells$exposure
  offset <- matrix(share / sum(share), last, ncol(observed), byrow = TRUE)

  series <- sts(observed, frequency = year, neighbourhood = adjacent)
  fit <- function(parts) hhh4(series, c(parts, list(family = "NegBin1", subset = 2:(last - 1))))
  endemic <- list(end = list(f = addSeason2formula(~ 1 + I(t / 100), S = 2, period = year), offset = offset))
  epidemic <- list(ar = list(f = ~1), ne = list(f = ~1, weights = adjacent, normalize = TRUE))
  model <- suppressWarnings(try(fit(c(endemic, epidemic)), silent = TRUE))
  if (inherits(model, "try-error") || !model$convergence) model <- fit(endemic)

  expected <- predict(model, newSubset = last)[1, ]
  size <- 1 / coef(model)[["overdisp"]]
  data.frame(target = target - 1, cell = seq_along(expected) - 1, expected,
             low = qnbinom(0.1, size = size, mu = expected), high = qnbinom(0.9, size = size, mu = expected))
}

targets <- nrow(counts) - holdout + seq_len(holdout)
write.csv(do.call(rbind, lapply(targets, predict_month)), arguments[2], row.names = FALSE, quote = FALSE)

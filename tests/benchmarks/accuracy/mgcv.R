# The peer: predictive intervals from a generalised additive model with a smooth surface and an effect per cell.
#
#   Rscript mgcv.R COUNTS.csv INTERVALS.csv
#
# COUNTS has the columns x, y and exposure, then one count per period, oldest first. Each of the last two periods is
# predicted from the one and from the four periods before it. In INTERVALS, `target` and `cell` count from 0.
suppressMessages(library(mgcv))

# bam often warns that a step for the negative binomial size failed. It goes on from the last good value.
globalCallingHandlers(warning = function(w) {
  if (grepl("step failure in theta", conditionMessage(w))) invokeRestart("muffleWarning")
})

draws <- 4000
coverages <- c(0.8, 0.9, 0.95)
paths <- commandArgs(trailingOnly = TRUE)
table <- read.csv(paths[1])
counts <- as.matrix(table[-(1:3)])
# One scale for both axes keeps the smooth isotropic.
cells <- with(table, data.frame(x = (x - mean(x)) / sd(x), y = (y - mean(y)) / sd(x), exposure))
cells$cell <- factor(seq_len(nrow(cells)))

predict_period <- function(history, target) {
  past <- cbind(cells[rep(seq_len(nrow(cells)), history), ], count = c(counts[, target - (history:1)]))
  fit <- bam(count ~ s(x, y, k = 60) + s(cell, bs = "re") + offset(log(exposure)),
             family = if (history == 1) poisson() else nb(), data = past, discrete = TRUE)
  link <- predict(fit, cells, se.fit = TRUE)
  set.seed(1)
  # The cap only keeps the generators in range where the surface is all but unconstrained.
  means <- pmin(exp(rnorm(nrow(cells) * draws, link$fit, link$se.fit)), 1e8)
  simulated <- if (history == 1) {
    rpois(length(means), means)
  } else {
    rnbinom(length(means), fit$family$getTheta(TRUE), mu = means)
  }
  ends <- apply(matrix(simulated, nrow(cells)), 1, quantile, c((1 - coverages) / 2, (1 + coverages) / 2), type = 1)
  do.call(rbind, lapply(seq_along(coverages), function(level) {
    data.frame(history, target = target - 1, cell = seq_len(nrow(cells)) - 1, coverage = coverages[level],
               expected = signif(exp(c(link$fit)), 7), low = ends[level, ], high = ends[level + length(coverages), ])
  }))
}

fits <- expand.grid(target = ncol(counts) - 1:0, history = c(1, 4))
write.csv(do.call(rbind, Map(predict_period, fits$history, fits$target)), paths[2], row.names = FALSE, quote = FALSE)

# One forecast from a generalised additive model with a smooth surface and an effect for each cell.
# Usage: Rscript mgcv.R COUNTS.csv OUT.csv THREADS   (COUNTS has u and v in cell widths, exposure, then the periods)
suppressMessages(library(mgcv))
arguments <- commandArgs(trailingOnly = TRUE)
table <- read.csv(arguments[1])
counts <- as.matrix(table[-(1:3)])
cells <- data.frame(table[1:3], cell = factor(seq_len(nrow(table))))
past <- cbind(cells[rep(seq_len(nrow(cells)), ncol(counts)), ], count = c(counts))

# bam with discrete covariates is mgcv's quickest fit. It often warns of a failed step, and goes on from the last good one.
fit <- suppressWarnings(bam(count ~ s(u, v, k = 60) + s(cell, bs = "re") + offset(log(exposure)),
                            family = nb(), data = past, discrete = TRUE, nthreads = as.integer(arguments[3])))
expected <- c(predict(fit, cells, type = "response"))
size <- fit$family$getTheta(TRUE)
write.csv(data.frame(expected, low = qnbinom(0.1, size, mu = expected), high = qnbinom(0.9, size, mu = expected)),
          arguments[2], row.names = FALSE)

# One forecast from surveillance's endemic-epidemic model: each cell's smoothed share, and its own and its neighbours' last
# counts. The record is shorter than a year, so there is no yearly wave.
# Usage: Rscript hhh4.R COUNTS.csv OUT.csv   (COUNTS has u and v in cell widths, exposure, then the periods)
suppressMessages(library(surveillance))
arguments <- commandArgs(trailingOnly = TRUE)
table <- read.csv(arguments[1])
counts <- t(as.matrix(table[-(1:3)]))
distance <- as.matrix(dist(table[c("u", "v")]))
adjacent <- 1 * (distance > 0 & distance < 1.2)
kernel <- exp(-distance^2 / 2)
own <- colSums(counts)
share <- 0.8 * own + table$exposure * (0.2 * (kernel %*% own)[, 1] / (kernel %*% table$exposure)[, 1] + 0.05)

# The last row stands for the period to predict, and takes no part in the fit.
rows <- rbind(counts, 0)
dimnames(rows) <- list(NULL, seq_len(ncol(rows)))
fit <- hhh4(sts(rows, frequency = 12, neighbourhood = adjacent), list(
  end = list(f = ~ 1 + t, offset = matrix(share / sum(share), nrow(rows), ncol(rows), byrow = TRUE)),
  ar = list(f = ~1),
  ne = list(f = ~1, weights = adjacent, normalize = TRUE),
  family = "NegBin1",
  subset = 2:nrow(counts)
))
expected <- predict(fit, newSubset = nrow(rows))[1, ]
size <- 1 / coef(fit)[["overdisp"]]
write.csv(data.frame(expected, low = qnbinom(0.1, size, mu = expected), high = qnbinom(0.9, size, mu = expected)),
          arguments[2], row.names = FALSE)

# Times conformal refits with glmnet on the default method's sparse basis. Prints the mean seconds of one, and
# the mean number of the path's ten steps that it finished.
# Usage: Rscript glmnet_peer.R LAYER.csv REFITS   (a one-period layer from geointensity gives the cells and counts)
suppressMessages({
  library(Matrix)
  library(glmnet)
})
arguments <- commandArgs(trailingOnly = TRUE)
cells <- read.csv(arguments[1], fileEncoding = "UTF-8-BOM")
refits <- as.integer(arguments[2])
distance <- as.matrix(dist(cells[c("center_x", "center_y")]))
width <- min(distance[upper.tri(distance)])

spline <- function(u) ifelse(u < 1, 2 / 3 - u^2 + u^3 / 2, ifelse(u < 2, (2 - u)^3 / 6, 0))
level <- function(support) {
  centers <- integer()
  for (cell in seq_len(nrow(cells))) {
    if (all(distance[cell, centers] >= 0.95 * support / 4)) centers <- c(centers, cell)
  }
  Matrix(spline(4 * distance[, centers, drop = FALSE] / support * (1 + 1e-9)), sparse = TRUE)
}
basis <- do.call(cbind, c(Diagonal(nrow(cells)), lapply(c(4, 8, 16) * width, level)))
offset <- log(cells$cell_area / max(cells$cell_area))

# The candidate count enters as one more observation. The path runs down to the method's own penalty.
refit <- function(cell, candidate) {
  rows <- c(seq_len(nrow(cells)), cell)
  x <- basis[rows, ]
  y <- c(cells$count, candidate)
  weight <- sqrt(colMeans(x^2))
  baseline <- exp(offset[rows]) * sum(y) / sum(exp(offset[rows]))
  largest <- max(abs(crossprod(x, y - baseline)[, 1]) / length(y) / weight)
  # glmnet rescales the weights to a mean of 1.
  path <- mean(weight) * exp(seq(log(largest), log(length(y)^-0.4), length.out = 10))
  # At its default limit on passes, glmnet may give up part of the way down. That only flatters it, so it is allowed.
  fit <- suppressWarnings(glmnet(x, y, family = "poisson", offset = offset[rows], lambda = path,
                                 penalty.factor = weight, standardize = FALSE, thresh = 1e-9))
  length(fit$lambda)
}

set.seed(1)
chosen <- sample.int(nrow(cells), refits, replace = TRUE)
invisible(refit(chosen[1], 0))
seconds <- system.time(steps <- sapply(chosen, function(cell) refit(cell, cells$high[cell])))[["elapsed"]]
cat(seconds / refits, mean(steps), "\n")

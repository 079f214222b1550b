# Writes the trees of Barro Colorado Island, their layers and folds of hidden blocks to a folder, and predicts each
# hidden cell with ppm and mgcv. Usage: Rscript bei.R FOLDER
suppressPackageStartupMessages({ library(spatstat); library(mgcv) })
folder <- commandArgs(trailingOnly = TRUE)[1]
side <- 25
block <- 100
folds <- 5

write.csv(data.frame(x = bei$x, y = bei$y), file.path(folder, "trees.csv"), row.names = FALSE)
for (name in c("elev", "grad")) {
  image <- bei.extra[[name]]
  header <- c(paste("ncols", ncol(image$v)), paste("nrows", nrow(image$v)), paste("xllcorner", image$xrange[1]),
              paste("yllcorner", image$yrange[1]), paste("cellsize", image$xstep))
  rows <- apply(image$v[nrow(image$v):1, ], 1, paste, collapse = " ")
  writeLines(c(header, rows), file.path(folder, paste0(name, ".asc")))
}

# No two blocks of a fold touch, even at a corner.
cells <- expand.grid(left = seq(0, 1000 - side, side), bottom = seq(0, 500 - side, side))
cells$fold <- (cells$left %/% block + 2 * (cells$bottom %/% block)) %% folds
cells$x <- cells$left + side / 2
cells$y <- cells$bottom + side / 2
cell_of <- function(x, y) 1 + pmin(pmax(x, 0), 999) %/% side + (1000 / side) * (pmin(pmax(y, 0), 499) %/% side)
mean_by_cell <- function(image) with(as.data.frame(image), as.vector(tapply(value, cell_of(x, y), mean)))
cells$count <- tabulate(cell_of(bei$x, bei$y), nrow(cells))
cells$elev <- mean_by_cell(bei.extra$elev)
cells$grad <- mean_by_cell(bei.extra$grad)

gam_means <- function(formula, hidden) {
  fit <- bam(formula, family = nb(), data = cells[!hidden, ], discrete = TRUE)
  predict(fit, cells[hidden, ], type = "response")
}

ppm_means <- function(hidden) {
  corners <- cells[hidden & cells$left %% block == 0 & cells$bottom %% block == 0, ]
  squares <- Map(function(left, bottom) owin(left + c(0, block), bottom + c(0, block)), corners$left, corners$bottom)
  seen <- setminus.owin(Window(bei), do.call(union.owin, squares))
  fit <- ppm(bei[seen], ~ polynom(elev, 2) + polynom(grad, 2), covariates = bei.extra)
  side^2 * mean_by_cell(predict(fit, window = Window(bei), dimyx = c(100, 200)))[hidden]
}

for (fold in seq_len(folds) - 1) {
  hidden <- cells$fold == fold
  cells$ppm[hidden] <- ppm_means(hidden)
  cells$mgcv_plain[hidden] <- gam_means(count ~ s(x, y, k = 100), hidden)
  cells$mgcv[hidden] <- gam_means(count ~ s(x, y, k = 100) + s(elev) + s(grad), hidden)
}
write.csv(cells, file.path(folder, "peers.csv"), row.names = FALSE)

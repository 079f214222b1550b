# Only reads the events and counts them by month and 1 km hexagon: no boundary, checks, model or layer.
# Usage: Rscript datatable.R EVENTS.csv THREADS
suppressMessages(library(data.table))
arguments <- commandArgs(trailingOnly = TRUE)
setDTthreads(as.integer(arguments[2]))
events <- fread(arguments[1])

counts <- events[, {
  # Hexagon centres are two interleaved rectangular lattices, and the nearer candidate wins.
  u <- x / 1000
  v <- y / (1000 * sqrt(3))
  shift <- 0.5 * ((u - floor(u + 0.5))^2 + 3 * (v - floor(v + 0.5))^2 >
                    (u - floor(u) - 0.5)^2 + 3 * (v - floor(v) - 0.5)^2)
  # Looking each day's month up is several times as fast as working it out for every row.
  days <- seq(min(date), max(date), by = 1)
  .(column = as.integer(2 * (floor(u + 0.5 - shift) + shift)),
    row = as.integer(2 * (floor(v + 0.5 - shift) + shift)),
    period = (year(days) * 12L + month(days))[as.integer(date) - as.integer(days[1]) + 1L])
}][, .N, by = .(column, row, period)]
stopifnot(sum(counts$N) == nrow(events))

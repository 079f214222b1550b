# Only reads the events and counts them by month and 1 km hexagon, by arithmetic: no boundary, model or layer.
# Usage: Rscript datatable_peer.R EVENTS.csv THREADS
suppressMessages(library(data.table))
arguments <- commandArgs(trailingOnly = TRUE)
setDTthreads(as.integer(arguments[2]))
events <- fread(arguments[1])

# Hexagon centres are two interleaved rectangular lattices, and the nearer candidate wins.
u <- events$x / 1000
v <- events$y / (1000 * sqrt(3))
even <- (u - round(u))^2 + 3 * (v - round(v))^2 <= (u - floor(u) - 0.5)^2 + 3 * (v - floor(v) - 0.5)^2
counts <- events[, .N, by = .(
  column = as.integer(fifelse(even, 2 * round(u), 2 * floor(u) + 1)),
  row = as.integer(fifelse(even, 2 * round(v), 2 * floor(v) + 1)),
  period = year(date) * 12L + month(date)
)]
stopifnot(sum(counts$N) == nrow(events))

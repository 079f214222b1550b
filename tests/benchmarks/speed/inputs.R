# Writes a seeded study area and clustered events in it, in EPSG:32632.
# Usage: Rscript inputs.R EVENTS.csv AREA.geojson CELLS EVENTS VERTICES FIRST_DAY DAYS KINDS   (the cells are 1 km wide)
suppressMessages(library(data.table))
arguments <- commandArgs(trailingOnly = TRUE)
cells <- as.numeric(arguments[3])
events <- as.numeric(arguments[4])
vertices <- as.numeric(arguments[5])
first_day <- as.IDate(arguments[6])
days <- as.integer(arguments[7])
kinds <- as.integer(arguments[8])
set.seed(1)

# A coast with bays at every scale down to its vertices. One radius for each direction keeps it from crossing itself.
angle <- 2 * pi * (seq_len(vertices) - 1) / vertices
outline <- rep(1, vertices)
for (waves in 3^seq_len(floor(log(vertices / 4, 3)))) {
  outline <- outline + 0.3 / waves * sin(waves * angle + runif(1, 0, 2 * pi))
}
radius <- sqrt(cells * sqrt(3) / 2 * 1e6 / (pi * mean(outline^2)))
center <- c(500000, 5400000)
ring <- sprintf("[%.3f,%.3f]", center[1] + radius * outline * cos(angle), center[2] + radius * outline * sin(angle))
writeLines(c(
  '{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::32632"}},',
  '"features":[{"type":"Feature","properties":{},"geometry":{"type":"Polygon","coordinates":[[',
  paste(c(ring, ring[1]), collapse = ","), "]]}}]}"
), arguments[2])

inside <- function(count) {
  at <- sample.int(vertices, count, replace = TRUE, prob = outline^2)
  direction <- angle[at] + runif(count, -pi, pi) / vertices
  distance <- radius * outline[at] * sqrt(runif(count))
  list(x = center[1] + distance * cos(direction), y = center[2] + distance * sin(direction))
}

# Three events in ten are spread evenly. The rest gather in towns of very unequal size, one to fifty cells.
towns <- inside(max(3, cells %/% 50))
spread <- runif(length(towns$x), 400, 3000)
size <- rlnorm(length(spread))

draw <- function(count) {
  town <- sample.int(length(spread), count, replace = TRUE, prob = size)
  even <- inside(count)
  clustered <- runif(count) < 0.7
  rows <- data.table(
    x = round(fifelse(clustered, towns$x[town] + spread[town] * rnorm(count), even$x), 1),
    y = round(fifelse(clustered, towns$y[town] + spread[town] * rnorm(count), even$y), 1),
    date = first_day + sample.int(days, count, replace = TRUE) - 1L
  )
  if (kinds > 1) rows[, kind := LETTERS[sample.int(kinds, count, replace = TRUE)]]
  rows
}

# In parts, so that a long file needs little memory.
part <- 6e6
for (done in seq(0, events - 1, by = part)) {
  fwrite(draw(min(part, events - done)), arguments[1], append = done > 0, scipen = 20)
}

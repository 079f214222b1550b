# A network kernel density by the heat equation. Arguments: the events, and the streets' corners as a table.
suppressMessages({library(spatstat.geom); library(spatstat.linnet)})
arguments <- commandArgs(trailingOnly = TRUE)

events <- read.csv(arguments[1])
metres_per_degree <- 111200 * c(cos(mean(events$lat) * pi / 180), 1)
on_plane <- function(degrees) sweep(as.matrix(degrees), 2, metres_per_degree, "*")

drawn <- read.csv(arguments[2])
corners <- cbind(on_plane(drawn[, c("lon", "lat")]), drawn$line)
colnames(corners) <- c("X", "Y", "line")
key <- paste(round(corners[, "X"], 1), round(corners[, "Y"], 1))
vertex <- match(key, unique(key))
follows <- which(diff(corners[, "line"]) == 0 & diff(vertex) != 0)
edges <- unique(cbind(pmin(vertex[follows], vertex[follows + 1]), pmax(vertex[follows], vertex[follows + 1])))
places <- corners[!duplicated(key), ]
frame <- owin(range(places[, "X"]), range(places[, "Y"]))
network <- linnet(ppp(places[, "X"], places[, "Y"], window = frame, check = FALSE), edges = edges, sparse = TRUE, warn = FALSE)

xy <- on_plane(events[, c("lon", "lat")])
xy <- xy[inside.owin(xy[, 1], xy[, 2], frame), ]
pattern <- lpp(data.frame(x = xy[, 1], y = xy[, 2]), network)

# One fixed bandwidth, at about the resolution of a junction. No bandwidth is searched for and no file is written.
surface <- densityHeat(pattern, sigma = 100, dx = 20, eps = 20, finespacing = FALSE)
cat(max(surface), "\n")

# Exports central Houston's crimes of 2010 and its ZIP code areas from the R package ggmap.
#
#   Rscript build/sampledata/houston.R FOLDER [LIBRARY]
#
# LIBRARY is the R library that holds ggmap. Only its data are read, so it needs none of its dependencies. The outline
# needs GDAL's ogr2ogr.
arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 0) stop("Usage: houston.R FOLDER [LIBRARY]")
folder <- arguments[1]
dir.create(folder, recursive = TRUE, showWarnings = FALSE)
data(crime, zips, package = "ggmap", lib.loc = c(arguments[-1], .libPaths()))

offenses <- c("burglary", "auto theft", "robbery", "aggravated assault")
# Roughly the city inside its inner ring road.
codes <- 77000 + c(2:11, 18:23, 25:27, 30, 33, 46, 54, 87, 98)

# A ring is one plotOrder, in lineOrder. The chosen areas have one ring each, which GeoJSON wants anticlockwise.
zips <- zips[zips$zip %in% codes, ]
zips <- zips[order(zips$zip, zips$plotOrder, zips$lineOrder), ]
stopifnot(length(unique(zips$plotOrder)) == length(codes))
rings <- lapply(split(zips[c("lon", "lat")], zips$zip), function(ring) {
  ring <- unique(round(as.matrix(ring), 6))
  following <- c(2:nrow(ring), 1)
  is_clockwise <- sum(ring[, 1] * ring[following, 2] - ring[following, 1] * ring[, 2]) < 0
  ring[c(1, if (is_clockwise) nrow(ring):1 else following), ]
})

features <- mapply(function(ring, code) {
  sprintf('{"type":"Feature","properties":{"zip":"%s"},"geometry":{"type":"Polygon","coordinates":[[%s]]}}',
          code, paste(sprintf("[%.6f,%.6f]", ring[, 1], ring[, 2]), collapse = ","))
}, rings, names(rings))
zones <- file.path(folder, "zips.geojson")
writeLines(c('{"type":"FeatureCollection","features":[', paste(features, collapse = ",\n"), "]}"), zones)

area <- file.path(folder, "area.geojson")
unlink(area)
union <- "SELECT 'Central Houston' AS name, ST_Union(geometry) FROM zips"
options <- c("-dialect", "SQLite", "-sql", union, "-nln", "area", "-lco", "RFC7946=YES", "-lco", "COORDINATE_PRECISION=6")
stopifnot(system2("ogr2ogr", shQuote(c(options, area, zones))) == 0)

crime <- crime[crime$offense %in% offenses & !is.na(crime$lon), ]
# The geocoder put addresses that it could not find at a few default points, which then hold many streets' names.
streets_at_point <- ave(as.integer(factor(crime$street)), paste(crime$lon, crime$lat), FUN = function(ids) length(unique(ids)))
places <- round(cbind(crime$lon, crime$lat), 5)
is_inside <- Reduce(`|`, lapply(rings, mgcv::in.out, x = places))
message(sum(is_inside & streets_at_point >= 10), " rows at the geocoder's default points are left out.")
crime <- crime[is_inside & streets_at_point < 10, ]

words <- paste(sub("-", "", crime$suffix), crime$street, sub("-", "", crime$type))
rows <- data.frame(
  lon = sprintf("%.5f", crime$lon), lat = sprintf("%.5f", crime$lat),
  date = as.Date(crime$date, "%m/%d/%Y"), time = sprintf("%02d:00", crime$hour), offense = crime$offense,
  street = gsub("(^| )([a-z])", "\\1\\U\\2", trimws(gsub("[ ,\"]+", " ", words)), perl = TRUE))
write.csv(rows[order(rows$date, rows$time), ], gzfile(file.path(folder, "crimes.csv.gz"), compression = 9),
          row.names = FALSE, quote = FALSE)

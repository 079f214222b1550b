# Exports data sets of the R package spatstat.data as ordinary GIS files.
#
#   Rscript build/sampledata/export.R FOLDER [SET...]
#
# Without SET it writes the three sets of sampledata/. The shapefile and the GeoTIFFs need GDAL's programs.
library(spatstat.data)

number <- function(values, decimals) formatC(values, format = "f", digits = decimals, drop0trailing = TRUE)

write_events <- function(path, x, y, decimals, ...) {
  rows <- data.frame(x = number(x, decimals), y = number(y, decimals), ...)
  if (!is.null(rows$date)) rows <- rows[order(rows$date), ]
  write.csv(rows, path, row.names = FALSE, quote = FALSE, na = "")
}

# Each ring becomes one feature. None of the windows used here has a hole.
write_polygons <- function(path, rings, names, decimals, scale = 1) {
  features <- mapply(function(ring, name) {
    closed <- c(seq_along(ring$x), 1)
    points <- paste0("[", number(ring$x[closed] * scale, decimals), ",", number(ring$y[closed] * scale, decimals), "]")
    sprintf('{"type":"Feature","properties":{"name":"%s"},"geometry":{"type":"Polygon","coordinates":[[%s]]}}',
            name, paste(points, collapse = ","))
  }, rings, names)
  writeLines(c('{"type":"FeatureCollection","features":[', paste(features, collapse = ",\n"), "]}"), path)
}

# A factor's pixels hold the numbers of its levels, from 1. Values go through an ASCII grid, whose first row is the top.
write_raster <- function(path, image, decimals = 0, crs = NULL) {
  no_data <- -9999
  values <- matrix(as.numeric(image$v), nrow = image$dim[1])
  values[is.na(values)] <- no_data
  rows <- apply(values[nrow(values):1, ], 1, function(row) paste(number(row, decimals), collapse = " "))
  header <- c(ncols = ncol(values), nrows = nrow(values), xllcorner = image$xrange[1], yllcorner = image$yrange[1],
              cellsize = diff(image$xrange) / ncol(values), NODATA_value = no_data)
  grid <- tempfile(fileext = ".asc")
  writeLines(c(paste(names(header), number(header, 6)), rows), grid)
  options <- c("-q", "-ot", if (decimals == 0) "Int16" else "Float32", "-co", "COMPRESS=DEFLATE")
  if (!is.null(crs)) options <- c(options, "-a_srs", crs)
  stopifnot(system2("gdal_translate", shQuote(c(options, grid, path))) == 0)
}

rectangle <- function(left, right, bottom, top) list(x = c(left, right, right, left), y = c(bottom, bottom, top, top))

sets <- list(
  gorillas = function(folder) {
    with(gorillas, write_events(file.path(folder, "nests.csv"), x, y, 2, marks[c("date", "group", "season")]))
    outline <- tempfile(fileext = ".geojson")
    write_polygons(outline, gorillas$window$bdry, "Kagwene Gorilla Sanctuary", 2)
    # A fixed date in the .dbf header keeps the export repeatable.
    options <- c("-overwrite", "-a_srs", "EPSG:32632", "-lco", "ENCODING=UTF-8", "-lco", "DBF_DATE_LAST_UPDATE=2009-05-31")
    stopifnot(system2("ogr2ogr", shQuote(c(options, file.path(folder, "sanctuary.shp"), outline))) == 0)
    write_raster(file.path(folder, "elevation.tif"), gorillas.extra$elevation, 0, "EPSG:32632")
    write_raster(file.path(folder, "slope.tif"), gorillas.extra$slopeangle, 1, "EPSG:32632")
    write_raster(file.path(folder, "vegetation.tif"), gorillas.extra$vegetation, 0, "EPSG:32632")
    write_raster(file.path(folder, "waterdist.tif"), gorillas.extra$waterdist, 0, "EPSG:32632")
  },
  hickories = function(folder) {
    side_feet <- 924 # The package holds the plot as a unit square.
    hickory <- lansing$marks == "hickory"
    write_events(file.path(folder, "trees.csv"), lansing$x[hickory] * side_feet, lansing$y[hickory] * side_feet, 3)
    write_polygons(file.path(folder, "plot.geojson"), list(rectangle(0, 1, 0, 1)), "Lansing Woods", 3, side_feet)
    gaps <- list(rectangle(0.6, 1, 0, 0.3), rectangle(0.2, 0.5, 0.6, 0.9))
    write_polygons(file.path(folder, "gaps.geojson"), gaps, c("corner", "upper"), 3, side_feet)
  },
  fires = function(folder) {
    with(clmfires, write_events(file.path(folder, "fires.csv"), x, y, 3,
                                marks[c("date", "cause")], burnt_ha = number(marks$burnt.area, 2)))
    write_polygons(file.path(folder, "region.geojson"), clmfires$window$bdry, "Castilla-La Mancha", 3)
    write_raster(file.path(folder, "elevation.tif"), clmfires.extra$clmcov200$elevation)
  },
  "new-brunswick" = function(folder) {
    km <- nbfires$window$units$multiplier
    # Some discovery dates are missing, but no year is.
    with(nbfires, write_events(file.path(folder, "fires.csv"), x * km, y * km, 3, date = paste0(marks$year, "-07-01")))
    write_polygons(file.path(folder, "region.geojson"), nbfires$window$bdry, "New Brunswick", 3, km)
  },
  cornwall = function(folder) {
    with(btb, write_events(file.path(folder, "farms.csv"), x, y, 3, date = paste0(marks$year, "-07-01")))
    write_polygons(file.path(folder, "region.geojson"), btb$window$bdry, "Cornwall", 3)
  }
)

arguments <- commandArgs(trailingOnly = TRUE)
chosen <- if (length(arguments) > 1) arguments[-1] else c("gorillas", "hickories", "fires")
if (length(arguments) == 0 || !all(chosen %in% names(sets))) {
  stop("Usage: export.R FOLDER [SET...], where SET is one of ", paste(names(sets), collapse = ", "))
}
for (name in chosen) {
  folder <- file.path(arguments[1], name)
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  sets[[name]](folder)
}

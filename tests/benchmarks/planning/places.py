"""The places on which covariates are tried, each in about 1,000 cells."""
from dataclasses import dataclass, field

from common import Source


@dataclass(frozen=True)
class Place:
    """The covariates lie beside the events."""
    name: str
    source: Source
    cell_size: str
    covariates: list[str]
    selection: list[str] = field(default_factory=list)

    @property
    def options(self) -> list[str]:
        return ["--cell-size", self.cell_size, *self.selection]


def _long(folder: str) -> Source:
    return Source("data", f"long/{folder}/events.csv.gz", f"long/{folder}/area.geojson", "--time date")


YEARLY = ["--period", "year"]
POPULATION = "population_tracts_2000.geojson"
PHILADELPHIA = Place("Philadelphia", _long("philadelphia-shootings"), "700m",
                     [f"{POPULATION}|field=population", "streets.geojson.gz"], YEARLY)
SCOTLAND = Place("Scotland", _long("scotland-deer-collisions"), "11km", ["elevation.tif"], YEARLY)

# These two cities come with no layers, so events of another kind stand in for a map of activity.
PORTLAND = Place(
    "Portland",
    Source("data", "portland/calls.csv.gz", "portland/Portland_Police_Districts.shp",
           "--input-crs EPSG:2913 --time occ_date"),
    "700m",
    ["calls.csv.gz|crs=EPSG:2913|where=CALL GROUPS=TRAFFIC|name=traffic"],
    ["--period", "61d", "--where", "CATEGORY=BURGLARY"])
VANCOUVER = Place(
    "Vancouver",
    Source("data", "vancouver/vancouver_crimes_2020.zip", "vancouver/vancouver_neighbourhoods.geojson",
           "--input-crs EPSG:32610 --time YEAR,MONTH,DAY"),
    "400m",
    ["vancouver_crimes_2020.zip|crs=EPSG:32610|where=TYPE~Vehicle Collision*|name=collisions"],
    ["--period", "quarter", "--where", "TYPE=Break and Enter Commercial"])

GORILLAS = Place(
    "Gorillas",
    Source("sampledata", "gorillas/nests.csv", "gorillas/sanctuary.shp", "--time date --to 2008-12-31"),
    "160m",
    ["elevation.tif", "slope.tif", "waterdist.tif", "vegetation.tif"],
    YEARLY)
CASTILLA = Place(
    "Castilla",
    Source("sampledata", "fires/fires.csv", "fires/region.geojson",
           "--input-crs local:km --time date --from 2004-01-01"),
    "10km",
    ["elevation.tif"],
    YEARLY)

PLACES = [PHILADELPHIA, SCOTLAND, PORTLAND, VANCOUVER, GORILLAS, CASTILLA]

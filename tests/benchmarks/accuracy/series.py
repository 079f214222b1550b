"""The benchmark's series: short ones, and long ones by month and by week, each in two fixed halves."""
from dataclasses import dataclass
from datetime import date, timedelta

TUNING, HELD_OUT = "tuning", "held-out"
PERIODS = 6
MONTHS = {"month": 1, "quarter": 3, "year": 12}


@dataclass(frozen=True)
class Source:
    """Files under the folder that `root` names, and the options that read and grid them."""
    root: str
    events: str
    area: str
    options: str


@dataclass(frozen=True)
class Series:
    name: str
    half: str
    source: Source
    period: str
    start: str
    where: str = ""

    def span(self, first: int, count: int) -> list[str]:
        """The options that select a run of the series' periods."""
        last_day = self._start_of(first + count) - timedelta(days=1)
        return ["--period", self.period, "--from", str(self._start_of(first)), "--to", str(last_day)]

    def _start_of(self, index: int) -> date:
        start = date.fromisoformat(self.start)
        if self.period == "week":
            return start + timedelta(weeks=index)
        years, month = divmod(start.month - 1 + index * MONTHS[self.period], 12)
        return date(start.year + years, month + 1, 1)


@dataclass(frozen=True)
class LongSeries:
    """A record of years. Each of its last 24 months or 52 weeks is predicted from all the periods before."""
    name: str
    source: Source
    period: str
    first: str
    last: str

    @property
    def half(self) -> str:
        """Whether the forecast's constants were set with this series in view."""
        return HELD_OUT if self.name in LONG_HELD_OUT else TUNING

    @property
    def is_city(self) -> bool:
        """A city's everyday record, as against one that weather or wildlife drives."""
        return self.name not in LONG_NATURAL

    @property
    def holdout(self) -> int:
        return 24 if self.period == "month" else 52

    def span(self) -> list[str]:
        """The options that select the record."""
        return ["--period", self.period, "--from", self.first, "--to", self.last]


# Where events are in degrees, a projected output gives mgcv centres on a plane.
PORTLAND = Source("data", "portland/calls.csv.gz", "portland/Portland_Police_Districts.shp",
                  "--input-crs EPSG:2913 --time occ_date --cell-size 1km")
VANCOUVER = Source("data", "vancouver/vancouver_crimes_2020.zip", "vancouver/vancouver_neighbourhoods.geojson",
                   "--input-crs EPSG:32610 --time YEAR,MONTH,DAY --cell-size 600m")
MEDELLIN = Source("data", "medellin/medellin_homicides.csv", "medellin/medellin_comunas.gpkg",
                  "--time fecha_hecho --cell-size 1100m --output-crs EPSG:32618")
NEW_ZEALAND = Source("data", "new-zealand/GeoNet_CMT_solutions.csv", "new-zealand/nz_zone_filled.geojson",
                     "--time Date --cell-size 110km --output-crs EPSG:3851")
CASTILLA = Source("sampledata", "fires/fires.csv", "fires/region.geojson",
                  "--input-crs local:km --area-crs local:km --time date --cell-size 15km")
GORILLAS = Source("sampledata", "gorillas/nests.csv", "gorillas/sanctuary.shp", "--time date --cell-size 240m")
NEW_BRUNSWICK = Source("exported", "new-brunswick/fires.csv", "new-brunswick/region.geojson",
                       "--input-crs local:km --area-crs local:km --time date --cell-size 15km")
CORNWALL = Source("exported", "cornwall/farms.csv", "cornwall/region.geojson",
                  "--input-crs local:km --area-crs local:km --time date --cell-size 3300m")

SERIES = [
    Series("portland-calls", TUNING, PORTLAND, "month", "2016-12-01"),
    Series("portland-burglary", TUNING, PORTLAND, "month", "2016-12-01", "CATEGORY=BURGLARY"),
    Series("portland-traffic", TUNING, PORTLAND, "week", "2017-04-17", "CALL GROUPS=TRAFFIC"),
    Series("vancouver-theft-from-vehicle", TUNING, VANCOUVER, "month", "2020-07-01", "TYPE=Theft from Vehicle"),
    Series("vancouver-burglary", TUNING, VANCOUVER, "month", "2020-07-01", "TYPE=Break and Enter Residential/Other"),
    Series("medellin-quarters", TUNING, MEDELLIN, "quarter", "2012-07-01"),
    Series("castilla-accidental-fires", TUNING, CASTILLA, "year", "2002-01-01", "cause=accident"),
    Series("gorilla-nests", TUNING, GORILLAS, "quarter", "2007-10-01"),
    Series("cornwall-tuberculosis", TUNING, CORNWALL, "year", "1997-01-01"),
    Series("portland-other", HELD_OUT, PORTLAND, "month", "2016-08-01", "CATEGORY=OTHER"),
    Series("portland-street-crimes", HELD_OUT, PORTLAND, "month", "2016-12-01", "CATEGORY=STREET CRIMES"),
    Series("portland-vehicle-theft", HELD_OUT, PORTLAND, "month", "2016-12-01", "CATEGORY=MOTOR VEHICLE THEFT"),
    Series("vancouver-crimes", HELD_OUT, VANCOUVER, "month", "2020-05-01"),
    Series("vancouver-mischief", HELD_OUT, VANCOUVER, "month", "2020-07-01", "TYPE=Mischief"),
    Series("medellin-years", HELD_OUT, MEDELLIN, "year", "2014-01-01"),
    Series("castilla-intentional-fires", HELD_OUT, CASTILLA, "year", "2002-01-01", "cause=intentional"),
    Series("new-brunswick-fires", HELD_OUT, NEW_BRUNSWICK, "year", "1998-01-01"),
    Series("new-zealand-earthquakes", HELD_OUT, NEW_ZEALAND, "year", "2020-01-01"),
]


def _long(name: str, cell_size: int, epsg: int, months: str, weeks: str) -> list[LongSeries]:
    """The system is the one that the peers get their centres in."""
    options = f"--time date --cell-size {cell_size}m --output-crs EPSG:{epsg}"
    source = Source("data", f"long/{name}/events.csv.gz", f"long/{name}/area.geojson", options)
    spans = {"month": months, "week": weeks}
    return [LongSeries(name, source, period, *span.split("..")) for period, span in spans.items()]


ZONED, ZONES = "manchester-crashes", "long/manchester-crashes/boroughs.geojson"
LONG_HELD_OUT = {"vancouver-bike-thefts", "barcelona-crashes", "hong-kong-crashes", "nyc-shootings", "houston-flooding",
                 "us-tornadoes"}
LONG_NATURAL = {"scotland-deer-collisions", "galicia-wildfires", "nepal-fires", "houston-flooding", "us-tornadoes"}
LONG_SERIES = [
    *_long("manchester-crashes", 2400, 32630, "2019-02-01..2024-05-31", "2019-07-01..2024-06-23"),
    *_long("bloomington-crashes", 2200, 32616, "2019-02-01..2022-11-30", "2019-01-07..2022-12-25"),
    *_long("philadelphia-shootings", 1300, 32618, "2015-02-01..2024-10-31", "2019-12-02..2024-11-24"),
    *_long("houston-potholes", 2700, 32615, "2012-02-01..2019-11-30", "2015-01-05..2019-12-29"),
    *_long("scotland-deer-collisions", 19000, 32630, "2008-02-01..2017-11-30", "2012-12-31..2017-12-24"),
    *_long("galicia-wildfires", 12000, 32629, "2005-12-01..2015-11-30", "2011-01-03..2015-12-27"),
    *_long("nepal-fires", 26000, 32645, "2012-02-01..2017-11-30", "2012-12-31..2017-12-24"),
    *_long("vancouver-bike-thefts", 740, 32610, "2009-12-01..2019-11-30", "2015-01-05..2019-12-29"),
    *_long("barcelona-crashes", 690, 32631, "2012-12-01..2022-11-30", "2018-01-01..2022-12-25"),
    *_long("hong-kong-crashes", 3600, 32650, "2014-02-01..2019-11-30", "2015-01-05..2019-12-29"),
    *_long("nyc-shootings", 1900, 32618, "2013-06-01..2023-05-31", "2018-07-02..2023-06-25"),
    *_long("houston-flooding", 2700, 32615, "2012-02-01..2019-11-30", "2014-12-29..2019-12-22"),
    *_long("us-tornadoes", 190000, 5070, "2002-12-01..2012-11-30", "2007-12-31..2012-12-23"),
]

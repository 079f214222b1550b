"""The benchmark's inputs, and the commands that work on them."""
import csv
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from measuring import Command, run_once

HERE = Path(__file__).resolve().parent

# The width of a cell in the unit of Portland's districts, which is the international foot.
KILOMETRE_IN_FEET = 1000 / 0.3048
LEAST_SIZE = 50


@dataclass(frozen=True)
class Land:
    """Made-up events in a made-up study area, with so many cells of 1 km."""
    cells: int
    events: int
    vertices: int = 2000
    first_day: str = "2023-01-01"
    days: int = 365
    kinds: int = 1


@dataclass(frozen=True)
class Bench:
    tool: Path
    release: Path
    folder: Path
    repeats: int
    scale: float
    portland: tuple[Path, ...]

    @property
    def long_repeats(self) -> int:
        """For runs of over ten seconds."""
        return min(self.repeats, 3)

    def predict(self, tool: Path, inputs: Command, *options: object, output: str = "layer.gpkg") -> Command:
        """Each run starts without an output, so that none has to clear away another's layers."""
        fresh = ["sh", "-c", 'rm -f "$0"; exec "$@"', self.folder / output]
        return [*fresh, tool, "predict", *inputs, *options, "-o", self.folder / output, "--overwrite", "--json", "-q"]

    def city(self) -> Command:
        events, area = self.portland
        return [events, "--area", area, "--input-crs", "EPSG:2913", "--time", "occ_date", "--period", "month",
                "--cell-size", "1km"]

    def city_counts(self) -> Path:
        """The tool's own counts of the city, for the peers: each cell's centre in cell widths, exposure and periods."""
        layer, series, counts = (self.folder / name for name in ("cells.csv", "series.csv", "counts.csv"))
        run_once(self.predict(self.tool, self.city(), "--method", "cell-mean", "--series", series, output=layer.name))
        histories = defaultdict(list)
        for row in read_table(series):
            histories[row["cell_id"]].append(row["count"])
        cells = read_table(layer)
        whole = max(float(cell["cell_area"]) for cell in cells)
        with counts.open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["u", "v", "exposure", *(f"n{i}" for i in range(len(histories[cells[0]["cell_id"]])))])
            for cell in cells:
                centre = [float(cell[axis]) / KILOMETRE_IN_FEET for axis in ("center_x", "center_y")]
                writer.writerow([*centre, float(cell["cell_area"]) / whole, *histories[cell["cell_id"]]])
        return counts

    def files(self, land: Land) -> tuple[Path, Path]:
        """The events and the area, which are made on first use."""
        sizes = [max(round(size * self.scale), LEAST_SIZE) for size in (land.cells, land.events, land.vertices)]
        shape = [*sizes, land.first_day, land.days, land.kinds]
        name = "-".join(map(str, shape))
        events, area = self.folder / f"events-{name}.csv", self.folder / f"area-{name}.geojson"
        if not events.exists():
            unfinished = self.folder / "unfinished.csv"
            run_once(r_script("inputs.R", unfinished, area, *shape))
            unfinished.rename(events)
        return events, area

    def made_up(self, land: Land, period: str = "month", grid: Path | None = None) -> Command:
        events, area = self.files(land)
        cells: Command = ["--cell-size", "1km"] if grid is None else ["--grid", grid]
        return [events, "--area", area, *cells, "--input-crs", "EPSG:32632", "--time", "date", "--period", period]


def r_script(name: str, *arguments: object) -> Command:
    return ["Rscript", HERE / name, *arguments]


def read_table(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))

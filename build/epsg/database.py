"""Look-ups in PROJ's proj.db, with values in degrees and metres."""
import math
import sqlite3
from decimal import Decimal
from pathlib import Path

Row = list[str]
SEXAGESIMAL = 9110


def number(value: float) -> str:
    return f"{value + 0.0:.15g}"


def numbers(values: list[float]) -> str:
    return " ".join(map(number, values))


def identifier(row: sqlite3.Row, prefix: str = "") -> str:
    return f"{row[prefix + 'auth_name']}:{row[prefix + 'code']}"


class Database:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._connection = sqlite3.connect(f"file:{path}?mode=ro", uri=True)
        self._connection.row_factory = sqlite3.Row
        self._by_table: dict[str, dict[str, sqlite3.Row]] = {}
        self._aliases: dict[tuple[str, str], list[sqlite3.Row]] = {}
        for alias in self.query("select * from alias_name"):
            self._aliases.setdefault((alias["table_name"], identifier(alias)), []).append(alias)

    def query(self, sql: str, *parameters: object) -> list[sqlite3.Row]:
        return self._connection.execute(sql, parameters).fetchall()

    def entries(self, table: str) -> list[sqlite3.Row]:
        """EPSG's rows, then Esri's; current before deprecated, then by code. Matching prefers earlier rows."""
        return self.query(f"select * from {table} where auth_name in ('EPSG', 'ESRI') "
                          "order by auth_name, deprecated, cast(code as integer)")

    def linked(self, row: sqlite3.Row, prefix: str, table: str) -> sqlite3.Row:
        if table not in self._by_table:
            self._by_table[table] = {identifier(entry): entry for entry in self.query(f"select * from {table}")}
        return self._by_table[table][identifier(row, prefix)]

    def aliases(self, table: str, row: sqlite3.Row, source: str = "") -> list[str]:
        found = self._aliases.get((table, identifier(row)), [])
        return [alias["alt_name"] for alias in found if source in ("", alias["source"])]

    def esri_name(self, table: str, row: sqlite3.Row) -> str:
        return str(row["name"]) if row["auth_name"] == "ESRI" else next(iter(self.aliases(table, row, "ESRI")), "")

    def measure(self, value: float, row: sqlite3.Row, prefix: str) -> float:
        """The value in degrees, metres or as a plain ratio; the row names its unit."""
        unit = self.linked(row, prefix + "uom_", "unit_of_measure")
        if unit["code"] == SEXAGESIMAL:
            degrees, rest = divmod(abs(Decimal(repr(value))), 1)
            minutes, seconds = divmod(rest * 100, 1)
            return math.copysign(float(degrees + minutes / 60 + seconds / 36), value)
        factor = float(unit["conv_factor"] or math.radians(1))
        return value * (float(f"{math.degrees(factor):.13g}") if unit["type"] == "angle" else factor)

    def axes(self, system: sqlite3.Row) -> list[sqlite3.Row]:
        return self.query("select * from axis where coordinate_system_auth_name = ? and coordinate_system_code = ? "
                          "order by coordinate_system_order limit 2",
                          system["coordinate_system_auth_name"], system["coordinate_system_code"])

    def area_of_use(self, table: str, row: sqlite3.Row) -> str:
        """West, south, east and north; where there are several, the largest."""
        boxes = [list(box) for box in self.query(
            "select west_lon, south_lat, east_lon, north_lat from usage u join extent e "
            "on e.auth_name = u.extent_auth_name and e.code = u.extent_code "
            "where object_table_name = ? and object_auth_name = ? and object_code = ? and west_lon is not null",
            table, row["auth_name"], row["code"])]
        return numbers(max(boxes, key=lambda b: ((b[2] - b[0]) % 360 or 360) * (b[3] - b[1]),
                           default=[-180, -90, 180, 90]))

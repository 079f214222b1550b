"""The tables of datums and systems. SystemCatalog.cs and DatumCatalog.cs read their columns by position."""
import re
import sqlite3
from collections.abc import Iterator

from database import Database, Row, identifier, number

# EPSG parameter codes, in the order of the ProjectionParameter enum.
PARAMETERS = [
    (8801, 8811, 8821), (8802, 8812, 8822, 8833), (8805, 8815, 8819, 1038), (8806, 8816, 8826), (8807, 8817, 8827),
    (8823, 8832, 8818), (8824,), (8813, 1036), (8814,), (1039,),
]
WEB_MERCATOR_SYNONYMS = ["EPSG:3785", "EPSG:900913", "EPSG:102100", "ESRI:102100", "ESRI:102113"]


def earthly_datums(database: Database) -> list[sqlite3.Row]:
    return [datum for datum in database.entries("geodetic_datum")
            if database.linked(datum, "ellipsoid_", "ellipsoid")["celestial_body_code"] == "EARTH"]


def geodetic_systems(database: Database, kind: str) -> list[sqlite3.Row]:
    known = {identifier(datum) for datum in earthly_datums(database)}
    return [system for system in database.entries("geodetic_crs")
            if system["type"] == kind and identifier(system, "datum_") in known]


def datums(database: Database) -> Iterator[Row]:
    """Id, name, Esri name; the ellipsoid's name, Esri name, radius, inverse flattening; meridian and longitude."""
    for datum in earthly_datums(database):
        ellipsoid = database.linked(datum, "ellipsoid_", "ellipsoid")
        meridian = database.linked(datum, "prime_meridian_", "prime_meridian")
        major, minor = ellipsoid["semi_major_axis"], ellipsoid["semi_minor_axis"]
        inverse_flattening = ellipsoid["inv_flattening"] or (major / (major - minor) if minor and minor != major else 0)
        name = datum["name"].removesuffix(" ensemble")
        yield [identifier(datum), name, database.esri_name("geodetic_datum", datum),
               ellipsoid["name"], database.esri_name("ellipsoid", ellipsoid),
               number(database.measure(major, ellipsoid, "")), number(inverse_flattening),
               meridian["name"], number(database.measure(meridian["longitude"], meridian, ""))]


def name_key(name: str) -> str:
    """The same reduction as Names.Key."""
    return re.sub("[^a-z0-9+]", "", re.sub("^(d|gcs)_", "", name.lower()))


def datum_names(database: Database) -> Iterator[Row]:
    """Every spelling of a datum or of a geographic system on it, and the datum's id."""
    pairs = [(name.removesuffix(" ensemble"), identifier(datum)) for datum in earthly_datums(database)
             for name in [datum["name"], *database.aliases("geodetic_datum", datum)]]
    pairs += [(name, identifier(system, "datum_")) for system in geodetic_systems(database, "geographic 2D")
              for name in [system["name"], *database.aliases("geodetic_crs", system)]]
    # A .prj file names a datum on the Paris meridian and the like without that meridian.
    pairs += [(name.split(" (")[0], datum) for name, datum in pairs
              if " (" in name and is_off_greenwich(database, datum)]
    for key, datum in dict.fromkeys((name_key(name), datum) for name, datum in pairs):
        if key:
            yield [key, datum]


def is_off_greenwich(database: Database, datum: str) -> bool:
    return bool(database.query("select 1 from geodetic_datum where auth_name = ? and code = ? "
                               "and prime_meridian_code <> 8901", *datum.split(":")))


def common_columns(database: Database, table: str, system: sqlite3.Row) -> Row:
    """Name, Esri name, unit in metres or degrees, the axes' initials, area of use, and whether it is deprecated."""
    axes = database.axes(system) if system["coordinate_system_code"] else []
    # Polar axes point "along" a meridian, and only their names tell them apart.
    initials = "".join((axis["name"] if "along" in axis["orientation"] else axis["orientation"])[0] for axis in axes)
    unit = number(database.measure(1, axes[0], "")) if axes else "1"
    return [system["name"], database.esri_name(table, system), unit,
            initials.upper(), database.area_of_use(table, system), "deprecated" if system["deprecated"] else ""]


def geographic(database: Database) -> Iterator[Row]:
    """Id, datum, and the common columns."""
    for system in geodetic_systems(database, "geographic 2D"):
        yield [identifier(system), identifier(system, "datum_"), *common_columns(database, "geodetic_crs", system)]


def projected(database: Database) -> Iterator[Row]:
    """Id, datum, the common columns, geographic system, method and parameters; or WKT in place of the last two."""
    bases = {identifier(system): system for system in geodetic_systems(database, "geographic 2D")}
    for system in database.entries("projected_crs"):
        base = bases.get(identifier(system, "geodetic_crs_"))
        if base is None or identifier(system) in WEB_MERCATOR_SYNONYMS:
            continue
        definition = [system["text_definition"], ""] if system["text_definition"] else conversion(database, system)
        yield [identifier(system), identifier(base, "datum_"), *common_columns(database, "projected_crs", system),
               identifier(base), *definition]


def conversion(database: Database, system: sqlite3.Row) -> Row:
    row = database.linked(system, "conversion_", "conversion")
    values = {row[f"param{i}_code"]: number(database.measure(row[f"param{i}_value"], row, f"param{i}_"))
              for i in range(1, 8) if row[f"param{i}_code"]}
    slots = [next((values[code] for code in codes if code in values), "") for codes in PARAMETERS]
    return [row["method_name"], " ".join(slots).rstrip()]


def redirects(database: Database) -> Iterator[Row]:
    """Codes that are no horizontal system: id, and the id of the horizontal part, or nothing, a name and a kind."""
    for synonym in WEB_MERCATOR_SYNONYMS:
        yield [synonym, "EPSG:3857"]
    for system in database.entries("compound_crs"):
        yield [identifier(system), identifier(system, "horiz_crs_")]
    flat = {identifier(s, "datum_"): identifier(s) for s in reversed(geodetic_systems(database, "geographic 2D"))}
    for system in geodetic_systems(database, "geographic 3D"):
        yield [identifier(system), flat.get(identifier(system, "datum_"), ""), system["name"], "three-dimensional"]
    for system in geodetic_systems(database, "geocentric"):
        yield [identifier(system), "", system["name"], "geocentric"]
    for system in database.entries("vertical_crs"):
        yield [identifier(system), "", system["name"], "vertical"]
    for system in database.entries("projected_crs"):
        if system["geodetic_crs_code"] and "3D" in database.linked(system, "geodetic_crs_", "geodetic_crs")["type"]:
            yield [identifier(system), "", system["name"], "three-dimensional"]

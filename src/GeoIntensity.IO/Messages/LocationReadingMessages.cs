namespace GeoIntensity.IO.Messages;

/// <summary>What is said of where a table keeps its locations, and of their kind and system.</summary>
internal static class LocationReadingMessages
{
    public static readonly DiagnosticCode WrongGeometry =
        new("wrong-geometry", "A file holds points, lines or polygons where another kind is needed.");

    private const int MostPairsOffered = 10;

    private static readonly DiagnosticCode LocationColumns =
        new("location-columns", "The columns that hold the locations were detected.");

    private static readonly DiagnosticCode NoLocations =
        new("no-location-columns", "No columns, or several pairs of them, seem to hold the locations.");

    private static readonly DiagnosticCode ScaledDegrees =
        new("scaled-degrees", "Longitudes and latitudes are written without their decimal mark.");

    private static readonly DiagnosticCode UnusableCrs =
        new("unusable-file-crs", "The coordinate system that a file states cannot be used.");

    public static Diagnostic FromShapeColumn(string field) =>
        LocationColumns.Note($"Locations come from the column {field:quote}.");

    public static Diagnostic FromAxes(string x, string y, (string X, string Y)? other)
    {
        var offer = other is { } pair ? Sentence.Of($"; {Choice(pair)} would take the other pair") : Sentence.Empty;
        return LocationColumns.Note($"Coordinates come from the columns {x:quote} and {y:quote}{offer}.");
    }

    public static Diagnostic FromPairs(string field, bool xFirst) => LocationColumns.Note(
        $"Coordinates come from the pairs in {field:quote}, {(xFirst ? "longitude or easting" : "latitude")} first.");

    public static Diagnostic AnglesConverted() =>
        LocationColumns.Note($"Coordinates with minutes, seconds or a hemisphere are converted to decimal degrees.");

    public static GeoIntensityException SeveralPairs(string file, IReadOnlyList<(string X, string Y)> pairs)
    {
        var choices = pairs.Take(MostPairsOffered).Select(Choice).Aggregate((earlier, next) => $"{earlier}, or {next}");
        return NoLocations.InputError($"{file} has several pairs of coordinate columns. Choose one: {choices}.");
    }

    public static GeoIntensityException NotALocationColumn(string file, string field) => NoLocations.UsageError(
        $"The column {field:quote} of {file} holds neither WKT nor pairs of coordinates. "
        + $"Name two columns, with both `--x` and `--y`.");

    public static GeoIntensityException NoEventCoordinates(string file, IReadOnlyList<string> columns) =>
        NoLocations.InputError(
            $"No coordinates were found in {file}. Its columns are {columns:list}. "
            + $"Name the coordinate columns with `--x` and `--y`, or a column of cell ids with `--cell-field`.");

    public static GeoIntensityException NoLayerCoordinates(string file, IReadOnlyList<string> columns) =>
        NoLocations.InputError(
            $"No coordinates were found in {file}. Its columns are {columns:list}. "
            + $"Rename its coordinate columns x and y, or lon and lat.");

    public static GeoIntensityException NoPolygons(string file, IReadOnlyList<string> columns) => NoLocations.InputError(
        $"No polygons were found in {file}. Its columns are {columns:list}. "
        + $"Give a file of polygons, or a table with a column of WKT.");

    public static GeoIntensityException PolygonsForEvents(string file) => WrongGeometry.InputError(
        $"{file} holds polygons, so it looks like a study area and not like events. "
        + $"Give it with `--area`, and a file of points as the events.");

    public static GeoIntensityException PointsForPolygons(string file) => WrongGeometry.InputError(
        $"{file} holds points, so it looks like events and not like an area. "
        + $"Give a file of polygons here, and the points as the events.");

    public static GeoIntensityException LinesForEvents(string file) =>
        WrongGeometry.InputError($"{file} holds lines, but events are points. Give a file of points.");

    public static GeoIntensityException LinesForPolygons(string file) => WrongGeometry.InputError(
        $"{file} holds lines, but polygons are needed. In QGIS, \"Polygonize\" turns an outline into them.");

    public static Diagnostic DividedAsNamed(string x, string y, long divisor) =>
        ScaledDegrees.Note($"{x:quote} and {y:quote} are divided by {divisor}, as their names say.");

    public static GeoIntensityException LackDecimalMark(string file, string x, string y, Sentence cited, double degrees) =>
        ScaledDegrees.InputError(
            $"In {file}, the degrees in {x:quote} and {y:quote} lack their decimal mark: "
            + $"{cited} may stand for {degrees}. Put the mark back, by dividing both columns or exporting them again. "
            + $"If they are projected coordinates after all, give their system with `--input-crs`.");

    public static Diagnostic MayLackDecimalMark(string x, string y, Sentence cited, double degrees) => ScaledDegrees.Note(
        $"{x:quote} and {y:quote} are named as degrees, but hold large whole numbers. Unless they are projected, "
        + $"they lack their decimal mark, and {cited} may stand for {degrees}.");

    public static GeoIntensityException StatedCrsFails(string file, GeoIntensityException cause, OptionMention option) =>
        UnusableCrs.InputError(
            $"The coordinate system that {file} states cannot be used. {cause.Diagnostic} "
            + $"If you know the right one, give it with {option}.",
            cause);

    private static Sentence Choice((string X, string Y) pair) => $"`--x {pair.X}` `--y {pair.Y}`";
}

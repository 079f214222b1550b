namespace GeoIntensity.IO.Messages;

/// <summary>What a format could not hold, and what was left as it was.</summary>
internal static class OutputFormatMessages
{
    private static readonly DiagnosticCode Limit = new("format-limit", "An output's format cannot hold all of the result.");

    private static readonly DiagnosticCode LongWkt =
        new("wkt-too-long", "A shape in a CSV output is longer than a cell of Excel can hold.");

    private static readonly DiagnosticCode Nonstandard =
        new("nonstandard-geojson", "A GeoJSON output is not in longitude and latitude.");

    private static readonly DiagnosticCode SideFileKept =
        new("side-file-kept", "A .prj or .qml with an output's name belongs to something else, and was kept.");

    private static readonly DiagnosticCode StaleLayer =
        new("stale-layer", "A GeoPackage still holds layers of an earlier run.");

    private static readonly DiagnosticCode Renamed =
        new("field-renamed", "A field has another name in an output, because its own is taken or too long.");

    public static GeoIntensityException ShapefileTooLarge(string file) =>
        Limit.OutputError($"Cannot write '{file}': a shapefile holds at most 2 GB. Write a .gpkg instead.");

    public static GeoIntensityException ShapefileTooWide(string file, int fields) => Limit.OutputError(
        $"Cannot write '{file}': {fields:#field} are too many for a shapefile. Write a .gpkg instead.");

    public static Diagnostic TextCut(string file, string field, int bytes) => Limit.Warning(
        $"In '{file}', {field} is cut to {bytes} bytes, the most that a shapefile holds. A .gpkg keeps all of it.");

    public static Diagnostic TextCutInWorkbook(string file, int limit) => Limit.Warning(
        $"In '{file}', text is cut to {limit} characters, the most that Excel holds in a cell. A .gpkg keeps all of it.");

    public static Diagnostic RowsContinue(string file, long rows, int sheets) =>
        Limit.Note($"'{file}' spreads {rows} rows over {sheets} sheets, since one sheet cannot hold them.");

    public static Diagnostic WktTooLong(string file, int rows, int limit) => LongWkt.Warning(
        $"In '{file}', the wkt of {rows:#row} is longer than Excel's limit of {limit} characters a cell, so Excel would "
        + $"break the table there. For a spreadsheet, write an .xlsx instead. GIS programs read the CSV whole.");

    public static Diagnostic PlanarGeoJson(string file) => Nonstandard.Warning(
        $"'{file}' keeps the plain planar coordinates, but most programs take GeoJSON to be longitude and latitude. "
        + $"A .gpkg is safer.");

    public static Diagnostic ProjectedGeoJson(string file, string crs) => Nonstandard.Warning(
        $"'{file}' is in {crs}, as asked. QGIS reads that, but standard GeoJSON is in WGS 84 and web maps expect it.");

    public static Diagnostic NoOwnPrj(string file, string owner, string crs) => SideFileKept.Warning(
        $"'{file}' has no .prj of its own, because that name belongs to '{owner}'. Its coordinates are in {crs}.");

    public static Diagnostic StyleKept(string file, string output) => SideFileKept.Warning(
        $"'{file}' was not made by GeoIntensity and is kept, so QGIS will apply it to '{output}'. "
        + $"Choose another name to get the styled layer.");

    public static Diagnostic StaleLayers(string file, string[] layers) =>
        StaleLayer.Warning($"'{file}' still holds layers from an earlier run, which were not updated: {layers}.");

    public static Diagnostic FieldsRenamed(string file, string[] fields, string[] names) => Renamed.Note(
        $"In '{file}', these fields have other names, because theirs are taken or too long: {fields:list} became "
        + $"{names:list}.");
}

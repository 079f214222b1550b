namespace GeoIntensity.PostGis.Messages;

/// <summary>Tables that cannot be read or written.</summary>
internal static class RelationMessages
{
    private static readonly DiagnosticCode NoTable =
        new("no-such-table", "A database's address names no table, or one that is not there or may not be read.");

    private static readonly DiagnosticCode Geometry =
        new("table-geometry", "A table has several geometry columns, or several coordinate systems in one.");

    private static readonly DiagnosticCode Protected =
        new("table-protected", "An output's table exists, and is not one that the run may replace.");

    private static readonly DiagnosticCode Unfit =
        new("database-unfit", "A database lacks PostGIS, the schema, or the coordinate system that an output needs.");

    private static readonly DiagnosticCode Leftover =
        new("table-leftover", "A database still holds tables or columns that an earlier run wrote, and this one did not.");

    private static readonly DiagnosticCode NoStyles =
        new("styles-not-stored", "A database took a table, but not its QGIS styles.");

    public static GeoIntensityException Unnamed(string file) =>
        NoTable.UsageError($"'{file}' names no table. Add |layername=SCHEMA.TABLE to it, in quotes.");

    public static GeoIntensityException NotFound(string file, string? table, IReadOnlyList<string> tables)
    {
        var problem = table is null
            ? Sentence.Of($"'{file}' names no table.")
            : Sentence.Of($"'{file}' has no table or view {table:quote}.");
        var choice = tables.Count == 0 ? Sentence.Empty : Sentence.Of($" It has {tables:list}.");
        return NoTable.InputError(
            $"{problem} Give |layername=SCHEMA.TABLE as it is stored, with its capitals and no quotes.{choice}");
    }

    public static GeoIntensityException NoColumns(string file) =>
        NoTable.InputError(
            $"Cannot read '{file}': permission denied for all its columns. Ask the table's owner to grant SELECT.");

    public static Diagnostic FirstGeometry(string field, IReadOnlyList<string> others) =>
        Geometry.Note($"Locations are those of the column {field:quote}. To use {others:list}, read a view that has it first.");

    public static GeoIntensityException MixedSystems(string file, string field, int srid, int other) => Geometry.InputError(
        $"In '{file}', the column {field:quote} mixes the SRIDs {srid:D} and {other:D}. "
        + $"Read a view that gives all rows one, with ST_Transform.");

    public static GeoIntensityException NotOurs(string file, string table) => Protected.OutputError(
        $"Cannot write '{file}': {table:quote} exists, and GeoIntensity did not write it, so it is never replaced. "
        + $"Choose another name.");

    public static GeoIntensityException Referenced(string file, string table, string other) => Protected.OutputError(
        $"Cannot write '{file}': a foreign key of {other:quote} refers to the rows of {table:quote}. Choose another name.");

    public static GeoIntensityException NoPostGis(string file) =>
        Unfit.OutputError($"Cannot write '{file}': the database has no PostGIS. Have its owner run CREATE EXTENSION postgis.");

    public static GeoIntensityException NoSchema(string file, string schema) =>
        Unfit.OutputError($"Cannot write '{file}': the database has no schema {schema:quote}. Create it, or name another.");

    public static GeoIntensityException MayNotCreate(string file, string schema) => Unfit.OutputError(
        $"Cannot write '{file}': permission denied to create tables in {schema:quote}. "
        + $"Ask for that right, or name another schema.");

    public static GeoIntensityException NameTooLong(string file, int limit) =>
        Unfit.OutputError($"Cannot write '{file}': a table's name may have {limit} bytes at most. Choose a shorter one.");

    public static GeoIntensityException NoSrid(string file, string crs) => Unfit.OutputError(
        $"Cannot write '{file}': its spatial_ref_sys lacks {crs}. Give one that it has, such as `--output-crs EPSG:4326`.");

    public static Diagnostic StaleTables(string file, string[] tables) =>
        Leftover.Warning($"The schema of '{file}' still holds tables from an earlier run, which were not updated: {tables}.");

    public static Diagnostic ColumnsKept(string table, string[] fields) =>
        Leftover.Note($"The table {table:quote} keeps columns that this result does not fill: {fields:list}.");

    public static Diagnostic StylesNotStored(string file, string reason) => NoStyles.Warning(
        $"'{file}' was written without its QGIS styles: {reason}. Ask for the right to write to the table layer_styles.");
}

namespace GeoIntensity.IO.Messages;

/// <summary>Why an output cannot, or must not, be written.</summary>
internal static class OutputPathMessages
{
    private static readonly DiagnosticCode BadName =
        new("invalid-output-name", "An output's name has no known format, or cannot be used.");

    private static readonly DiagnosticCode Exists = new("output-exists", "An output file or layer is already there.");

    private static readonly DiagnosticCode IsInput = new("output-is-input", "An output would overwrite an input.");

    private static readonly DiagnosticCode InUse =
        new("output-in-use", "Another program, such as Excel or QGIS, holds an output open.");

    private static readonly DiagnosticCode Unwritable =
        new("cannot-write", "The disk, the folder or the file that is there does not take an output.");

    public static GeoIntensityException UnknownFormat(string file) => BadName.UsageError(
        $"Cannot tell the format of the output '{file}'. "
        + $"End its name in .gpkg, .geojson, .shp, .parquet, .csv, .xlsx, .html or .svg.");

    public static GeoIntensityException RejectsNotCsv(string file) =>
        BadName.UsageError($"`--rejects` writes a CSV file, so end '{file}' in .csv.");

    public static GeoIntensityException SeriesNotTable(string file) => BadName.UsageError(
        $"`--series` writes a table or a layer, so end '{file}' in .csv, .xlsx, .gpkg, .geojson or .shp.");

    public static GeoIntensityException Nameless(string file) =>
        BadName.UsageError($"The output '{file}' needs a name before its extension.");

    public static GeoIntensityException GroupInFolder(string file) =>
        BadName.UsageError($"In '{file}', {{group}} can stand only in the file's name, not in a folder's.");

    public static GeoIntensityException GroupWithoutGroups(string file) =>
        BadName.UsageError($"The output '{file}' has {{group}} in its name, which needs `--group-by FIELD`.");

    public static GeoIntensityException NamedTwice(string file) =>
        BadName.UsageError($"'{file}' is named twice as an output. Give each output its own name.");

    public static GeoIntensityException SharedSideFiles(string file, string other) => BadName.UsageError(
        $"'{file}' and '{other}' hold different tables, but would share their side files. Give the series its own name.");

    public static GeoIntensityException FileExists(string file) =>
        Exists.OutputError($"'{file}' already exists. Add `--overwrite` to replace it, or choose another name.");

    public static GeoIntensityException ResultsExist(string file) => Exists.OutputError(
        $"'{file}' already exists. Add `--overwrite` to replace the earlier results, or choose another folder.");

    public static GeoIntensityException LayerExists(string file, string layer) => Exists.OutputError(
        $"The layer '{layer}' already exists in '{file}'. "
        + $"Add `--overwrite` to replace it and keep the other layers, or choose another name.");

    public static GeoIntensityException OverwritesInput(string file, string input) => IsInput.OutputError(
        $"Cannot write '{file}': that would overwrite the input '{input}'. Choose another name.");

    public static GeoIntensityException HeldBy(string file, string program, Exception cause) => InUse.OutputError(
        $"Cannot write '{file}': it is open in {program}. Close it there, or choose another name.", cause);

    public static GeoIntensityException HeldByUnknown(string file, string likely, Exception cause) => InUse.OutputError(
        $"Cannot write '{file}': it is open in another program, such as {likely:words}. "
        + $"Close it there, or choose another name.",
        cause);

    public static GeoIntensityException DatabaseLocked(string file, Exception cause) => InUse.OutputError(
        $"Cannot write '{file}': another run, or another program such as QGIS, has locked it. "
        + $"Save your edits and close it there, or choose another name.",
        cause);

    public static GeoIntensityException WrittenByAnotherRun(string file, Exception? cause) => InUse.OutputError(
        $"Cannot write '{file}': another run wrote it at the same time. Run them one after the other, or give each its own file.",
        cause);

    public static GeoIntensityException IsFolder(string file) =>
        Unwritable.OutputError($"Cannot write '{file}': it is a folder. Choose another name.");

    public static GeoIntensityException NotAFolder(string file) =>
        Unwritable.OutputError($"Cannot write '{file}': it is not a folder. Choose another name.");

    public static GeoIntensityException ReadOnly(string file) => Unwritable.OutputError(
        $"Cannot write '{file}': it is read-only. Change its permissions, or choose another name.");

    public static GeoIntensityException NoFolder(string file, string folder) => Unwritable.OutputError(
        $"Cannot write '{file}': the folder '{folder}' does not exist. Create it, or choose another.");

    public static GeoIntensityException Denied(string file, Exception cause) => Unwritable.OutputError(
        $"Cannot write '{file}': permission is denied. "
        + $"Close any program that has it open, or choose a folder that you can write to.",
        cause);

    public static GeoIntensityException Failed(string file, string reason, Exception cause) => Unwritable.OutputError(
        $"Cannot write '{file}': {reason}. Check that the disk has room and that no other program is using the file.",
        cause);

    public static GeoIntensityException TooLargeForDisk(string file, Exception cause) => Unwritable.OutputError(
        $"Cannot write '{file}': it would be larger than this disk allows a file to be. "
        + $"Choose another disk, or larger cells.",
        cause);

    public static GeoIntensityException NoGeoPackage(string file) => Unwritable.OutputError(
        $"Cannot write '{file}': it is a database but not a GeoPackage, and replacing it would lose its tables. "
        + $"Delete it, or choose another name.");

    public static GeoIntensityException TableInTheWay(string file, string layer) => Unwritable.OutputError(
        $"Cannot write '{file}': it has a table named '{layer}' that is not a vector layer, and that table would be lost. "
        + $"Choose another name.");
}

namespace GeoIntensity.IO.Messages;

/// <summary>What is said of a folder whose files are the parts of one table.</summary>
internal static class FolderMessages
{
    private static readonly DiagnosticCode FolderOfParts =
        new("folder-of-parts", "A folder's Parquet or CSV files were read as one table, or cannot be.");

    private static readonly DiagnosticCode UnlikeParts =
        new("unlike-parts", "The files in a folder differ in their format, columns or coordinate system.");

    private static readonly DiagnosticCode UnfinishedFolder =
        new("unfinished-folder", "The job that writes a folder of parts has not finished.");

    public static Sentence InPart(Sentence place, string part) => $"{place} of {part}";

    public static GeoIntensityException NoParts(string file) => FolderOfParts.InputError(
        $"{file} is a folder with no Parquet or CSV parts. Give a file in it, or several with a wildcard.");

    public static GeoIntensityException VersionedTable(string file, string format) => FolderOfParts.InputError(
        $"{file} is a table of {format}, whose files include rows that were since changed or deleted. "
        + $"Export its current rows as plain Parquet or CSV.");

    public static GeoIntensityException InVersionedTable(string file, string format) => FolderOfParts.InputError(
        $"{file} lies in a table of {format}, whose files include rows that were since changed or deleted. "
        + $"Export the table's current rows as plain Parquet or CSV, to another folder.");

    public static GeoIntensityException NotCommitted(string file) => FolderOfParts.InputError(
        $"{file} is left from a write that did not finish or was replaced, as the markers around it show. "
        + $"Give the table's folder itself, and only its current parts are read.");

    public static Diagnostic UncommittedIgnored(IReadOnlyList<string> ignored) => FolderOfParts.Note(
        $"Files that Databricks's markers show to be uncommitted or replaced are ignored: {ignored:examples}.");

    public static Diagnostic TablesIgnored(IReadOnlyList<string> ignored) => UnlikeParts.Warning(
        $"Some files may hold rows, but are not read, being neither Parquet nor CSV by name: {ignored:examples}. "
        + $"To read them too, give the files with a wildcard.");

    public static Diagnostic ReadAsOne(int parts, string format, IReadOnlyList<string> keys)
    {
        var columns = keys.Count > 0 ? Sentence.Of($", with the columns {keys:list} from folder names") : Sentence.Empty;
        return FolderOfParts.Note($"The folder is read as one table of {parts:#part} in {format}{columns}.");
    }

    public static Diagnostic OthersIgnored(IReadOnlyList<string> ignored) =>
        FolderOfParts.Note($"Files that are neither Parquet nor CSV are ignored: {ignored:examples}.");

    public static Diagnostic Unfinished() => UnfinishedFolder.Warning(
        $"The folder has a _temporary folder and no _SUCCESS file, so the job that writes it is still running or has "
        + $"failed, and rows may be missing. Run it to its end.");

    public static GeoIntensityException OtherFormat(string file, string first, string part) => UnlikeParts.InputError(
        $"In {file}, {first} and {part} differ in their format or geometry, so they are not parts of one table. "
        + $"Give the files that you mean, with a wildcard.");

    public static GeoIntensityException OtherCrs(string file, string first, string part) => UnlikeParts.InputError(
        $"In {file}, {first} and {part} state different coordinate systems. Give the files one by one, or with a wildcard.");

    public static GeoIntensityException OtherColumns(string file, string first, string part, IReadOnlyList<string> columns) =>
        UnlikeParts.InputError(
            $"In {file}, {part} has the columns {columns:list}, which are not those of {first}. "
            + $"Write every part with a header, or give the files that you mean, with a wildcard.");

    public static Diagnostic ColumnMissing(string field, string part) =>
        UnlikeParts.Warning($"Some parts, such as {part}, lack the column {field:quote}. It is empty in their rows.");
}

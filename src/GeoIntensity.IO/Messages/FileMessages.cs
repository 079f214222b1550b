namespace GeoIntensity.IO.Messages;

/// <summary>What is said of an input's bytes: missing, damaged, packed or too large.</summary>
internal static class FileMessages
{
    public static readonly DiagnosticCode OverLimit =
        new("input-over-limit", "An input passes one of the limits on size or nesting.");

    public static readonly DiagnosticCode DamagedFile = new("damaged-file", "An input is damaged, empty or cut short.");

    private static readonly DiagnosticCode UnreadableFile =
        new("unreadable-file", "The system refuses to read an input, or it needs a password.");

    private static readonly DiagnosticCode NoTemporarySpace =
        new("no-temporary-space", "A private copy of an input cannot be written to the temporary folder.");

    public static GeoIntensityException Missing(string file, Exception cause) =>
        WildcardMessages.FileNotFound.InputError($"The file {file} does not exist. Check the name and the folder.", cause);

    public static GeoIntensityException NotDownloaded(string file, Exception cause) =>
        WildcardMessages.FileNotFound.InputError($"The file {file} does not exist. Download it first.", cause);

    public static GeoIntensityException CannotOpen(string file, Exception cause) =>
        UnreadableFile.InputError($"Cannot open {file}: {cause.Message}", cause);

    public static GeoIntensityException CannotRead(string file, Exception cause) =>
        UnreadableFile.InputError($"Cannot read {file}: {cause.Message}", cause);

    public static GeoIntensityException LockedMember(string file) =>
        UnreadableFile.InputError($"{file} is protected by a password. Unpack it first.");

    public static GeoIntensityException Locked(string file, Exception? cause = null) =>
        UnreadableFile.InputError($"{file} is protected by a password. Save a copy without one.", cause);

    public static GeoIntensityException Empty(string file) =>
        DamagedFile.InputError($"{file} is empty. Download or export it again.");

    /// <summary>The detail is one of <see cref="Damage"/>'s.</summary>
    public static GeoIntensityException Damaged(string file, Sentence detail, Exception? cause = null) =>
        DamagedFile.InputError($"{file} is damaged or cut short: {detail}. Download or export it again.", cause);

    /// <summary>For a library's failure, which need not be the file's fault.</summary>
    public static GeoIntensityException DamagedOrUnusual(string file, Exception cause) => DamagedFile.InputError(
        $"{file} cannot be read: {Damage.AsThrown(cause)}. It may be damaged or cut short. "
        + $"If other programs open it, save it again from one of them, or as CSV or a GeoPackage.",
        cause);

    public static GeoIntensityException CannotCopy(string file, string folder, Exception cause) =>
        NoTemporarySpace.OutputError(
            $"Cannot keep a temporary copy of {file} in {folder}: {cause.Message} "
            + $"Free some space there, or set TMPDIR (TEMP on Windows).",
            cause);

    public static GeoIntensityException UnknownPathPart(string file, string part) => CommonCodes.InvalidOption.UsageError(
        $"The part {part:quote} of {file} is not supported. "
        + $"Use FILE|layername=NAME, and `--where` or `--area-where` to filter.");

    public static Sentence Line(string file, long row) => $"Line {row:D} of {file}";

    public static Sentence Feature(string file, long row) => $"Feature {row:D} of {file}";

    public static Sentence FeatureAtLine(string file, long row) => $"The feature at line {row:D} of {file}";

    public static Sentence APlacemark(string file) => $"A placemark of {file}";

    public static Sentence WholeFile(string file) => $"{file}";

    public static GeoIntensityException RowTooLong(Sentence place, int megabytes) => OverLimit.InputError(
        $"{place} is longer than the limit of {megabytes} MB for one row. "
        + $"Look for an unclosed quote there, or simplify the shape.");

    public static GeoIntensityException TooManyColumns(Sentence place, int limit) => OverLimit.InputError(
        $"{place} has more than the limit of {limit} columns. Export only the columns that you need.");

    public static GeoIntensityException ExpandsTooFar(string file, int ratio) => OverLimit.InputError(
        $"{file} unpacks to more than {ratio} times its size, which is the limit. "
        + $"If you trust it, unpack it yourself and give the file inside.");

    public static GeoIntensityException TooManyMembers(string file, int limit) => OverLimit.InputError(
        $"{file} holds more than the limit of {limit} files. Unpack it and give the file that you need.");

    public static GeoIntensityException ArchivesTooDeep(string file, int limit) => OverLimit.InputError(
        $"{file} lies in more than the limit of {limit} nested archives. Unpack it first.");

    public static GeoIntensityException JsonTooDeep(string file, long row, int limit) => OverLimit.InputError(
        $"The JSON from line {row:D} of {file} is nested deeper than the limit of {limit} levels. "
        + $"Export it again without the nested attributes.");

    public static GeoIntensityException KmlTooDeep(string file, long row, int limit) => OverLimit.InputError(
        $"Line {row:D} of {file} is nested deeper than the limit of {limit} levels. "
        + $"Export the layer again without its folders.");
}

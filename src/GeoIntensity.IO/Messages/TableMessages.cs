namespace GeoIntensity.IO.Messages;

/// <summary>What is said of any table's rows and columns.</summary>
internal static class TableMessages
{
    public static readonly DiagnosticCode NoSuchField =
        new("no-such-field", "An option names a column that a file lacks.");

    public static readonly DiagnosticCode FieldChosen =
        new("field-chosen", "Several columns could be meant, and one was taken.");

    public static readonly DiagnosticCode NoUsableRows = new("no-usable-rows", "A file has no row that can be used.");

    /// <summary>A place in a table, such as <c>line 12</c>.</summary>
    public static Sentence Place(string rowWord, long row) => $"{rowWord:words} {row:D}";

    /// <summary>A value with its place, such as <c>"1,234" (line 12)</c>.</summary>
    public static Sentence Cited(string value, Sentence place) => $"{value:quote} ({place})";

    public static GeoIntensityException NoColumns(string file, string field, OptionMention option) =>
        NoSuchField.UsageError($"{option} names the column {field:quote}, but {file} has no attributes.");

    public static GeoIntensityException NoSuchColumn(
        string file, string field, OptionMention option, IReadOnlyList<string> columns) => NoSuchField.UsageError(
        $"{option} names the column {field:quote}, which {file} does not have. Its columns are {columns:list}.");

    public static Diagnostic RepeatedColumn(string field) =>
        FieldChosen.Note($"Several columns are named {field:quote}; the first is used.");

    public static Diagnostic AlternativeTaken(string names, string field) =>
        FieldChosen.Note($"Of {names:quote}, the column {field:quote} is used.");
}

namespace GeoIntensity.IO.Messages;

/// <summary>What is said of text: its encoding, delimiter, header, quotes and numbers.</summary>
internal static class TextMessages
{
    private static readonly DiagnosticCode EncodingGuessed =
        new("text-encoding", "Text is not UTF-8, so its encoding was guessed or has to be named.");

    public static readonly DiagnosticCode TableForm =
        new("table-form", "A table's delimiter or header row is not the usual one, and was detected.");

    private static readonly DiagnosticCode StrayQuote = new("stray-quote", "A quote in a text table is not closed.");

    private static readonly DiagnosticCode DecimalMark =
        new("decimal-mark", "A column's decimal mark was detected, or cannot be told from a thousands separator.");

    public static GeoIntensityException UnknownEncoding(string encoding) => CommonCodes.InvalidOption.UsageError(
        $"The encoding {encoding:quote} is unknown. "
        + $"Give `--encoding` a name such as utf-8, utf-16, windows-1252, cp1251 or shift_jis.");

    public static Diagnostic SomeLegacyText() => EncodingGuessed.Note(
        $"Some text is not UTF-8 and is read as windows-1252; "
        + $"set `--encoding` (or `--area-encoding`) if letters look wrong.");

    public static Diagnostic LegacyText(string encoding) => EncodingGuessed.Note(
        $"The text is not UTF-8 and is read as {encoding}; set `--encoding` if letters look wrong.");

    public static GeoIntensityException JsonInCodePage(string file, Sentence detail) => EncodingGuessed.InputError(
        $"{file} is not in UTF-8, and {detail}. "
        + $"Name its code page, such as shift_jis, gbk or big5, with `--encoding` or `--area-encoding`.");

    public static GeoIntensityException UnusableDelimiter() => CommonCodes.InvalidOption.UsageError(
        $"`--delimiter` takes one ASCII character that is no letter, digit, quote or line break; or the word tab.");

    public static Diagnostic SeparatedBy(char letter)
    {
        string delimiter = letter switch
        {
            ';' => "semicolons",
            '\t' => "tabs",
            ' ' => "spaces",
            '\u0001' => "Ctrl-A, as Hive writes them",
            _ => $"\"{letter}\"",
        };
        return TableForm.Note($"Fields are separated by {delimiter}.");
    }

    public static Diagnostic TitlesSkipped(Sentence place) =>
        TableForm.Note($"The table starts at {place}; the text above it is skipped.");

    public static Diagnostic NoHeader() =>
        TableForm.Note($"There is no header, so the columns are named field_1, field_2 and so on.");

    public static GeoIntensityException OtherHeader(string file, Sentence place, IReadOnlyList<string> columns) =>
        TableForm.InputError(
            $"In {file}, {place} is another header, with its columns in other places: {columns:list}. "
            + $"The rows beneath it would be misread. Give each table as a file of its own.");

    public static GeoIntensityException RowsInOneCell(string file, string header) => TableForm.InputError(
        $"{file} has each row in one cell, such as {header:quote}, as when a spreadsheet opens a CSV file with the wrong "
        + $"delimiter. Give the original export, or split the column with Text to Columns.");

    public static GeoIntensityException QuoteNeverClosed(Sentence place) => StrayQuote.InputError(
        $"{place} opens a quote that is never closed, so the file is cut short or the quote is stray. "
        + $"Export the file again, or remove the quote.");

    public static GeoIntensityException QuoteRunsOn(Sentence place) =>
        StrayQuote.InputError($"{place} opens a quote that runs on into later rows. Close it, or remove it.");

    public static GeoIntensityException LastLineCut(string file, long row, int fields, int columns) =>
        FileMessages.DamagedFile.InputError(
            $"{file} seems to be cut short: it ends in the middle of line {row:D}, after {fields} of {columns} fields. "
            + $"Download or export it again; if that line is only a footnote, delete it.");

    public static GeoIntensityException UnusableDecimalMark() =>
        CommonCodes.InvalidOption.UsageError($"`--decimal` takes point or comma.");

    public static Diagnostic DecimalComma(string[] fields) =>
        DecimalMark.Note($"The decimal mark of {Named(fields)} is a comma.");

    public static Diagnostic SeparatesThousands(char mark, string[] fields) =>
        DecimalMark.Note($"A {NameOf(mark)} in {Named(fields)} separates thousands.");

    public static GeoIntensityException MarkInDoubt(
        string file, Sentence cited, string[] fields, char mark, double asDecimal, double asThousands) =>
        DecimalMark.InputError(
            $"In {file}, {cited} could be {asDecimal} or {asThousands}, "
            + $"and no other value of {Named(fields)} settles it. "
            + $"Add `--decimal {NameOf(mark)}` for the first, "
            + $"or `--decimal {NameOf(mark == '.' ? ',' : '.')}` for the second.");

    private static string NameOf(char mark) => mark == '.' ? "point" : "comma";

    private static Sentence Named(string[] fields) => fields is [var field]
        ? Sentence.Of($"{field:quote}")
        : Sentence.Of($"{string.Join(" and ", fields.Select(Wording.Quote))}");
}

using System.Text;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Csv;

/// <summary>A table of delimited text.</summary>
internal sealed class CsvTable : IDivisibleTable
{
    private const int HeadBytes = 1 << 18;

    // Western, Cyrillic, Central European, Greek, Arabic, simplified Chinese, Japanese, Korean, traditional Chinese.
    private static readonly int[] LegacyCodePages = [1252, 1251, 1250, 1253, 1256, 936, 932, 949, 950];

    private readonly ByteSource source;
    private readonly Encoding encoding;
    private readonly CsvShape shape;

    public CsvTable(ByteSource source, ReadOptions options)
    {
        this.source = source;
        var known = TextEncodings.Known(source, options) ?? (TextEncodings.IsUtf8(source.Head) ? Encoding.UTF8 : null);
        (encoding, shape) = known is null ? GuessLegacyEncoding(options) : (known, Detect(known, options));
        var delimiter = (char)shape.Dialect.Delimiter;
        Diagnostic[] guess = known is null ? [TextMessages.LegacyText(encoding.WebName)] : [];
        var isPlain = delimiter == ',' || options.Delimiter is not null;
        Diagnostic[] separation = isPlain ? [] : [TextMessages.SeparatedBy(delimiter)];
        var projection = source.Sibling(".prj");
        Layout = new TableLayout(delimiter == '\t' ? "TSV" : "CSV", shape.Header.Columns)
        {
            RowWord = "line",
            Encoding = encoding.WebName,
            Delimiter = delimiter,
            IsUntyped = true,
            Crs = projection is not null && source.Sibling(".shp") is null ? [TextEncodings.HeadText(projection)] : [],
            Notes = [.. guess, .. separation, .. shape.Header.Notes],
        };
    }

    public TableLayout Layout { get; }

    public IEnumerable<Row> Read(Scan scan)
    {
        using var rows = Divide(scan);
        foreach (var row in rows.Take())
        {
            yield return row;
        }
    }

    public ISharedRows Divide(Scan scan) => new CsvRows(source.Name, TextEncodings.OpenUtf8(source, encoding), shape, scan);

    private CsvShape Detect(Encoding candidate, ReadOptions options) =>
        CsvShape.Detect(ByteSource.ReadHead(TextEncodings.OpenUtf8(source, candidate), HeadBytes), source.Name, options);

    // The right code page is the one in which the header names the coordinates.
    private (Encoding Encoding, CsvShape Shape) GuessLegacyEncoding(ReadOptions options)
    {
        var guesses = LegacyCodePages
            .Select(page => TextEncodings.ByCodePage(page)!)
            .Select(candidate => (Encoding: candidate, Shape: Detect(candidate, options)));
        var found = guesses.FirstOrDefault(guess => guess.Shape.Header.NamesLocation);
        return found.Shape is null ? guesses.First() : found;
    }
}

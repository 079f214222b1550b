using System.Text;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Headers;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Csv;

/// <summary>What the start of a text table shows of its form.</summary>
/// <param name="Dialect">Its delimiter and line break.</param>
/// <param name="Header">Its column names.</param>
/// <param name="FewestFields">The length of its shortest whole row; some programs leave out empty last fields.</param>
/// <param name="Regularity">The share of rows that are as long as the header.</param>
internal sealed record CsvShape(CsvDialect Dialect, HeaderRow Header, int FewestFields, double Regularity)
{
    /// <summary>The share of rows of one length that shows a delimiter to be right.</summary>
    private const double Regular = 0.9;

    /// <summary>The rows that it was detected in.</summary>
    public IReadOnlyList<RawRow> FirstRows { get; private init; } = [];

    private (bool, bool, double, int) Merit =>
        (Header.NamesLocation, Header.Columns.Length > 1, Math.Round(Regularity, 1), Header.Columns.Length);

    private bool IsConvincing => Header.NamesLocation && Regularity > Regular;

    /// <summary>Tries each delimiter. The best yields known column names, and then rows of one length.</summary>
    public static CsvShape Detect(byte[] head, string name, ReadOptions options)
    {
        var lineBreak = head.AsSpan().Count((byte)'\r') > 2 * head.AsSpan().Count((byte)'\n') ? (byte)'\r' : (byte)'\n';
        var declared = Declared(head);
        if (options.Delimiter is { } given && !IsDelimiter(given))
        {
            throw TextMessages.UnusableDelimiter();
        }

        if (((byte?)options.Delimiter ?? declared) is { } chosen)
        {
            return Try(head, name, options, new CsvDialect(chosen, lineBreak), skippedLines: declared is null ? 0 : 1);
        }

        var delimiters = HasBarePolygons(head) ? "\t;|"u8 : ",;\t|\u0001 "u8;
        var best = Try(head, name, options, new CsvDialect(delimiters[0], lineBreak), skippedLines: 0);
        foreach (var delimiter in delimiters[1..])
        {
            // Spaces occur in all text, so they need the strongest evidence.
            var isSpace = delimiter == ' ';
            var isSettled = (best.IsConvincing && best.Header.Columns.Length > 1) || (isSpace && best.Header.NamesLocation);
            if (isSettled || !head.AsSpan().Contains(delimiter))
            {
                continue;
            }

            var shape = Try(head, name, options, new CsvDialect(delimiter, lineBreak), skippedLines: 0);
            if (shape.Merit.CompareTo(best.Merit) > 0 && (!isSpace || shape.IsConvincing))
            {
                best = shape;
            }
        }

        return best;
    }

    // Excel's first line, as in sep=;
    private static byte? Declared(byte[] head)
    {
        var text = head.AsSpan().TrimStart((byte)'"');
        return text.Length > 4 && Ascii.EqualsIgnoreCase(text[..4], "sep="u8) && IsDelimiter((char)text[4]) ? text[4] : null;
    }

    // The commas of unquoted WKT, as in a .wkt file, separate no fields.
    private static bool HasBarePolygons(byte[] head) => Encoding.Latin1
        .GetString(head, 0, Math.Min(head.Length, 1000))
        .Split('\n')
        .Take(2)
        .Any(line => WktGeometry.Begins(line) && line.Split(')')[0].Contains(','));

    private static bool IsDelimiter(char letter) =>
        char.IsAscii(letter) && !char.IsAsciiLetterOrDigit(letter) && letter is not ('"' or '\n' or '\r');

    private static CsvShape Try(byte[] head, string name, ReadOptions options, CsvDialect dialect, int skippedLines)
    {
        var rows = new List<RawRow>();
        var unterminated = -1L;
        var row = new Row(new NoteList());
        var cursor = new CsvCursor(name, dialect, row);
        var text = new byte[head.Length + CsvCursor.Padding];
        head.CopyTo(text, 0);
        cursor.Start(text, head.Length, firstLine: 1);
        try
        {
            while (rows.Count < HeaderRow.SearchedRows && cursor.MoveNext())
            {
                unterminated = cursor.RanToEnd ? row.Number : -1;
                if (row.Number > skippedLines)
                {
                    rows.Add(new RawRow(row.Number, row.Texts(row.FieldCount)));
                }
            }
        }
        catch (GeoIntensityException) when (rows.Count > 0 || row.FieldCount < ReadLimits.Columns)
        {
            // The head may end inside quotes, or this may be the wrong delimiter. A true fault comes up again in the read.
        }

        var header = HeaderRow.Find(rows, options, "line");
        var width = header.Columns.Length;
        var lengths = rows
            .Where(raw => raw.Number > header.Number && raw.Number != unterminated)
            .Select(raw => raw.Cells.Length)
            .DefaultIfEmpty(width)
            .ToList();
        var regularity = lengths.Count(length => length == width) / (double)lengths.Count;
        return new CsvShape(dialect, header, Math.Min(lengths.Min(), width), regularity) { FirstRows = rows };
    }
}

using System.Text;
using GeoIntensity.IO.Reading.Headers;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Csv;

/// <summary>What the start of a text table shows of its form.</summary>
/// <param name="Dialect">Its delimiter and line break.</param>
/// <param name="Header">Its column names.</param>
/// <param name="FewestFields">The length of its shortest complete row; some programs leave out empty fields at the end.</param>
/// <param name="Regularity">The share of rows that are as long as the header.</param>
internal sealed record CsvShape(CsvDialect Dialect, HeaderRow Header, int FewestFields, double Regularity)
{
    /// <summary>Tries each delimiter. The best yields known column names, and then rows of one length.</summary>
    public static CsvShape Detect(byte[] head, string name, ReadOptions options)
    {
        var lineBreak = head.AsSpan().Count((byte)'\r') > 2 * head.AsSpan().Count((byte)'\n') ? (byte)'\r' : (byte)'\n';
        var declared = head.AsSpan().TrimStart((byte)'"') is [(byte)'s' or (byte)'S', (byte)'e' or (byte)'E', (byte)'p' or (byte)'P', (byte)'=', var stated, ..] && IsDelimiter((char)stated) ? stated : (byte?)null;
        if (options.Delimiter is { } given && !IsDelimiter(given))
        {
            throw Faults.Usage("--delimiter takes one ASCII character that is no letter, digit, quote or line break; or the word tab.");
        }

        if (((byte?)options.Delimiter ?? declared) is { } chosen)
        {
            return Try(head, name, options, new CsvDialect(chosen, lineBreak), skippedLines: declared is null ? 0 : 1);
        }

        CsvShape? best = null;
        foreach (var delimiter in HasBarePolygons(head) ? "\t;|"u8 : ",;\t| "u8)
        {
            if (best is null || (head.AsSpan().Contains(delimiter) && (delimiter != ' ' || !best.Header.NamesLocation)))
            {
                var shape = Try(head, name, options, new CsvDialect(delimiter, lineBreak), skippedLines: 0);
                best = best is null || (shape.Merit.CompareTo(best.Merit) > 0 && (delimiter != ' ' || shape is { Header.NamesLocation: true, Regularity: > 0.9 })) ? shape : best;
            }

            if (best is { Header: { NamesLocation: true, Columns.Length: > 1 }, Regularity: > 0.9 })
            {
                break;
            }
        }

        return best!;
    }

    private (bool, bool, double, int) Merit => (Header.NamesLocation, Header.Columns.Length > 1, Math.Round(Regularity, 1), Header.Columns.Length);

    // The commas of unquoted WKT, as in a .wkt file, separate no fields.
    private static bool HasBarePolygons(byte[] head) =>
        Encoding.Latin1.GetString(head, 0, Math.Min(head.Length, 1000)).Split('\n').Take(2).Any(line => WktGeometry.Begins(line) && line.Split(')')[0].Contains(','));

    private static bool IsDelimiter(char letter) => char.IsAscii(letter) && !char.IsAsciiLetterOrDigit(letter) && letter is not ('"' or '\n' or '\r');

    private static CsvShape Try(byte[] head, string name, ReadOptions options, CsvDialect dialect, int skippedLines)
    {
        var (rows, unterminated) = (new List<RawRow>(), -1L);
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
        var lengths = rows.Where(raw => raw.Number > header.Number && raw.Number != unterminated).Select(raw => raw.Cells.Length).DefaultIfEmpty(header.Columns.Length).ToList();
        return new CsvShape(dialect, header, Math.Min(lengths.Min(), header.Columns.Length), lengths.Count(length => length == header.Columns.Length) / (double)lengths.Count);
    }
}

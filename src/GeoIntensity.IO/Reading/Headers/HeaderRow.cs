using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Values;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Headers;

/// <summary>A row of a text table or sheet, before it is known which one holds the names.</summary>
internal sealed record RawRow(long Number, string[] Cells)
{
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);
}

/// <summary>The row that names a table's columns, which titles may precede.</summary>
/// <param name="Number">Its line or row; data comes after it.</param>
/// <param name="Columns">The names.</param>
/// <param name="NamesLocation">Whether it was known by a coordinate column's name, which is strong evidence.</param>
/// <param name="Notes">What was skipped or made up.</param>
internal sealed record HeaderRow(long Number, string[] Columns, bool NamesLocation, string[] Notes)
{
    /// <summary>How many non-empty rows are searched.</summary>
    public const int SearchedRows = 100;

    /// <summary>Finds it among a table's first non-empty rows.</summary>
    public static HeaderRow Find(IReadOnlyList<RawRow> rows, ReadOptions options, string rowWord)
    {
        if (rows.Count == 0)
        {
            return new HeaderRow(0, [], false, []);
        }

        var usualWidth = rows.Select(row => row.Filled).Order().ElementAt(rows.Count * 3 / 4);
        var wide = rows.Where(row => 2 * row.Filled > usualWidth).ToList();
        var named = wide.Find(row => !HoldsData(row) && NamesAxes(row.Cells, options)) ?? wide.Find(row => !HoldsData(row) && NamesLocations(row, rows));
        var header = named ?? wide.Find(row => row.Filled >= usualWidth - 1) ?? rows[0];
        var titles = header == rows[0] ? Array.Empty<string>() : [Invariant($"The table starts at {rowWord} {header.Number}; the text above it is skipped.")];
        if (named is null && HoldsData(header))
        {
            var numbered = Enumerable.Range(0, rows.Max(row => row.Cells.Length)).Select(Unnamed).ToArray();
            return new HeaderRow(header.Number - 1, numbered, false, [.. titles, "There is no header, so the columns are named field_1, field_2 and so on."]);
        }

        var names = header.Cells.Select((name, column) => name.Length > 0 ? name : Unnamed(column)).ToArray();
        names[0] = names[0].StartsWith("# ", StringComparison.Ordinal) ? names[0][2..] : names[0];
        return new HeaderRow(header.Number, names, named is not null, titles);
    }

    private static string Unnamed(int column) => Invariant($"field_{column + 1}");

    // Years may head columns, but fractions and long numbers do not.
    private static bool HoldsData(RawRow row) => Array.Exists(row.Cells, cell => GeometryText.LooksLikeGeometry(cell))
        || (row.Cells.Count(cell => NumberText.TryParse(cell, out var number) && (number.Mark != '\0' || Math.Abs(number.Value) > 3000)) >= 2 && AxisNames.Pairs(row.Cells).Count == 0);

    // Words such as "location" and "point" occur in titles and data too, so a location has to follow beneath.
    private static bool NamesLocations(RawRow header, IReadOnlyList<RawRow> rows) =>
        Enumerable.Range(0, header.Cells.Length).Where(column => AxisNames.MeansLocation(header.Cells[column])).Any(column =>
            rows.Where(row => row.Number > header.Number).Select(row => row.Cells.ElementAtOrDefault(column)).FirstOrDefault(cell => !Spelling.IsMissing(cell)) is { } value
            && (GeometryText.LooksLikeGeometry(value) || PairText.Parse(value) is not null));

    private static bool NamesAxes(string[] cells, ReadOptions options) =>
        options.X is { } x ? cells.Contains(x, StringComparer.OrdinalIgnoreCase) : AxisNames.Pairs(cells).Count > 0;
}

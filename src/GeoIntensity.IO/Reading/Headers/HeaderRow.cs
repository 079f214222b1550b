using GeoIntensity.IO.Messages;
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
internal sealed record HeaderRow(long Number, string[] Columns, bool NamesLocation, Diagnostic[] Notes)
{
    /// <summary>How many non-empty rows are searched.</summary>
    public const int SearchedRows = 100;

    /// <summary>Years may head columns, but larger numbers do not.</summary>
    private const int LargestHeading = 3000;

    /// <summary>Finds it among a table's first non-empty rows.</summary>
    public static HeaderRow Find(IReadOnlyList<RawRow> rows, ReadOptions options, string rowWord)
    {
        if (rows.Count == 0)
        {
            return new HeaderRow(0, [], false, []);
        }

        var usualWidth = rows.Select(row => row.Filled).Order().ElementAt(rows.Count * 3 / 4);
        var wide = rows.Where(row => 2 * row.Filled > usualWidth).ToList();
        RawRow? NamedAmong(List<RawRow> some) =>
            some.Find(row => !HoldsData(row) && NamesAxes(row, rows, options))
            ?? some.Find(row => !HoldsData(row) && NamesLocations(row, rows));

        // A header may leave most names blank, and is then as sparse as a title.
        var named = NamedAmong(wide) ?? NamedAmong([.. rows.Except(wide)]);
        var header = named ?? wide.Find(row => row.Filled >= usualWidth - 1) ?? rows[0];
        var place = TableMessages.Place(rowWord, header.Number);
        Diagnostic[] titles = header == rows[0] ? [] : [TextMessages.TitlesSkipped(place)];
        if (named is null && HoldsData(header))
        {
            var numbered = Enumerable.Range(0, rows.Max(row => row.Cells.Length)).Select(Unnamed).ToArray();
            return new HeaderRow(header.Number - 1, numbered, false, [.. titles, TextMessages.NoHeader()]);
        }

        var names = header.Cells.Select((name, column) => name.Length > 0 ? name : Unnamed(column)).ToArray();
        names[0] = names[0].StartsWith("# ", StringComparison.Ordinal) ? names[0][2..] : names[0];
        return new HeaderRow(header.Number, names, named is not null, titles);
    }

    private static string Unnamed(int column) => Invariant($"field_{column + 1}");

    private static bool HoldsData(RawRow row) =>
        Array.Exists(row.Cells, IsWholeLocation)
        || (row.Cells.Count(IsMeasurement) >= 2 && AxisNames.Pairs(row.Cells).TrueForAll(pair => IsLoneLetter(row, pair)));

    private static bool IsWholeLocation(string cell) =>
        GeometryText.LooksLikeGeometry(cell) || (cell.EndsWith(')') && PairText.Parse(cell) is { IsPrecise: true });

    private static bool IsMeasurement(string cell) =>
        NumberText.TryParse(cell, out var number) && (number.Mark != '\0' || Math.Abs(number.Value) > LargestHeading);

    // E and N are compass points in many a row of data.
    private static bool IsLoneLetter(RawRow row, AxisPair pair) => row.Cells[pair.X].Length == 1;

    // Words such as "location" and "point" occur in titles and data too, so a location has to follow beneath.
    private static bool NamesLocations(RawRow header, IReadOnlyList<RawRow> rows) => Enumerable
        .Range(0, header.Cells.Length)
        .Where(column => AxisNames.MeansLocation(header.Cells[column]))
        .Select(column => Beneath(header, column, rows).FirstOrDefault())
        .Any(value => value is not null && (GeometryText.LooksLikeGeometry(value) || PairText.Parse(value) is not null));

    private static bool NamesAxes(RawRow header, IReadOnlyList<RawRow> rows, ReadOptions options)
    {
        if (options.X is { } x)
        {
            return header.Cells.Intersect([x, .. x.Split('|')], StringComparer.OrdinalIgnoreCase).Any();
        }

        // Data can spell "east" and "north" too. With nothing beneath it, a row is believed if only titles precede it.
        bool IsBorneOut(int column) => Beneath(header, column, rows).Any(CoordinateText.IsCoordinate)
            || (!Beneath(header, column, rows).Any() && !FollowsFullRow(header, rows));

        return AxisNames.Pairs(header.Cells).Exists(pair => IsBorneOut(pair.X) && IsBorneOut(pair.Y));
    }

    private static bool FollowsFullRow(RawRow header, IReadOnlyList<RawRow> rows) =>
        rows.Any(row => row.Number < header.Number && row.Filled >= header.Filled);

    private static IEnumerable<string> Beneath(RawRow header, int column, IReadOnlyList<RawRow> rows) => rows
        .Where(row => row.Number > header.Number && column < row.Cells.Length)
        .Select(row => row.Cells[column])
        .Where(cell => !Spelling.IsMissing(cell));
}

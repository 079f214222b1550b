using System.Runtime.CompilerServices;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Headers;

/// <summary>
/// Finds the headers of further tables that were pasted under the first. Beneath one whose columns have moved, latitudes
/// would be read as longitudes. Safe for concurrent use.
/// </summary>
internal sealed class LaterHeaders
{
    private readonly string[] columns;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> names;

    /// <summary>A column of numbers or dates, in which a word gives a header away at little cost.</summary>
    private readonly int watched;

    public LaterHeaders(HeaderRow header, IEnumerable<RawRow> firstRows)
    {
        columns = header.Columns;
        names = columns.ToHashSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        var rows = firstRows.Where(row => row.Number > header.Number).ToList();
        int NumbersIn(int column) => rows.Count(row => row.Cells.ElementAtOrDefault(column) is [>= '-' and <= '9', ..]);
        watched = Enumerable.Range(0, columns.Length).FirstOrDefault(column => 2 * NumbersIn(column) > rows.Count, -1);
    }

    /// <summary>Marks a row that repeats the header, and refuses one that moves its names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(Row row, string file, string rowWord)
    {
        if (watched >= 0 && row.MayBeWord(watched))
        {
            CheckNames(row, file, rowWord);
        }
    }

    private void CheckNames(Row row, string file, string rowWord)
    {
        if (Spelling.IsMissing(row.Chars(watched)))
        {
            return;
        }

        var named = 0;
        var hasMoved = false;
        for (var at = 0; at < row.FieldCount; at++)
        {
            if (row.Bytes(at) is [>= (byte)'0' and <= (byte)'9', ..] && NumberText.TryParse(row, at, out _))
            {
                return;
            }

            var text = row.Chars(at);
            if (names.Contains(text))
            {
                named++;
                hasMoved |= !text.Equals(columns.ElementAtOrDefault(at), StringComparison.OrdinalIgnoreCase);
            }
        }

        // One such word can be chance.
        if (named > 1)
        {
            row.Problem = hasMoved
                ? throw TextMessages.OtherHeader(file, TableMessages.Place(rowWord, row.Number), row.Texts(row.FieldCount))
                : LocationProblems.RepeatsHeader;
        }
    }
}

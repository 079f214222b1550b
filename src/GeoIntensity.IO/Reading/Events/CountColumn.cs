using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>Reads how many events a row stands for. Safe for concurrent use.</summary>
internal sealed class CountColumn(Dataset data, int column)
{
    /// <summary>A sum of floating-point numbers may miss a whole count by this much.</summary>
    private const double Rounding = 1e-6;

    private readonly NumberColumns numbers = new(data, NumberKind.Whole, column);

    public int Column => column;

    public int[] Columns => [column];

    /// <summary>Gives null, or why the row has no count.</summary>
    public string? Read(Row row, out int count)
    {
        count = 1;
        if (!numbers.TryRead(row, column, out var value) || value > int.MaxValue)
        {
            return Spelling.IsMissing(row.Chars(column)) ? RowProblems.MissingCount : RowProblems.UnreadableCount;
        }

        var whole = Math.Round(value);
        if (Math.Abs(value - whole) > Rounding || whole < 0)
        {
            return value < 0 ? RowProblems.NegativeCount : RowProblems.FractionalCount;
        }

        count = (int)whole;
        return null;
    }
}

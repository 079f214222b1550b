using System.Runtime.CompilerServices;
using static GeoIntensity.Messages.Phrases;

namespace GeoIntensity.Counting;

/// <summary>The rows of one group in one period. Counts start as a list, so a period with few rows takes little memory.</summary>
internal sealed class PeriodCounts(int group, int period, int cells)
{
    private List<PlacedRow>? few = [];
    private int[]? perCell;

    public int Group => group;

    public int Period => period;

    public long Invalid { get; set; }

    public long Outside { get; set; }

    public long Unobserved { get; set; }

    public long Used { get; private set; }

    /// <summary>Per cell, the used rows that stand for no event.</summary>
    public Dictionary<int, long>? EmptyRows { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in PlacedRow row)
    {
        Used++;
        if (row.Count == 0)
        {
            EmptyRows ??= [];
            EmptyRows[row.Cell] = EmptyRows.GetValueOrDefault(row.Cell) + 1;
        }
        else if (perCell is not null)
        {
            Increase(ref perCell[row.Cell], row.Count);
        }
        else if (few!.Count < cells / 16)
        {
            few.Add(row);
        }
        else
        {
            (perCell, few) = (PerCell(), null);
            Increase(ref perCell[row.Cell], row.Count);
        }
    }

    public int[] PerCell()
    {
        int[] counts = perCell ?? new int[cells];
        few?.ForEach(row => Increase(ref counts[row.Cell], row.Count));
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Increase(ref int count, int by)
    {
        if ((count += by) < 0)
        {
            throw TooMany();
        }
    }

    private static GeoIntensityException TooMany() =>
        BadInput($"One cell holds more than {int.MaxValue:N0} events in one period. Check that --count-field names a count.");
}

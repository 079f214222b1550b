namespace GeoIntensity.Counting;

/// <summary>One group's events by cell and period.</summary>
/// <param name="Name">Null where results are not by group.</param>
/// <param name="Histories">Per cell, its counts, oldest first; null where it is unobserved.</param>
/// <param name="Totals">Events per period.</param>
/// <param name="Rows">Where the group's rows went. Filtered rows belong to no group.</param>
internal sealed record GroupCounts(string? Name, int[]?[] Histories, long[] Totals, RowTally Rows)
{
    public static GroupCounts Of(string? name, PeriodCounts?[] periods, long undatedRows, CellFinder cells, bool emptyAsMissing, CancellationToken cancellation)
    {
        var histories = new int[]?[cells.Cells];
        for (int cell = 0; cell < histories.Length; cell++)
        {
            histories[cell] = cells.Unobserved?[cell] == true ? null : new int[periods.Length];
        }

        var totals = new long[periods.Length];
        long invalid = undatedRows, outside = 0, unobserved = 0, used = 0;
        for (int period = 0; period < periods.Length; period++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (periods[period] is not { } rows)
            {
                continue;
            }

            (invalid, outside, unobserved, used) = (invalid + rows.Invalid, outside + rows.Outside, unobserved + rows.Unobserved, used + rows.Used);
            int[] counts = rows.PerCell();
            for (int cell = 0; cell < counts.Length; cell++)
            {
                if (counts[cell] > 0)
                {
                    histories[cell]![period] = counts[cell];
                    totals[period] += counts[cell];
                }
            }
        }

        if (emptyAsMissing)
        {
            histories = Array.ConvertAll(histories, history => history.AsSpan().ContainsAnyExcept(0) ? history : null);
            long inEmptyCells = periods.SelectMany(period => period?.EmptyRows ?? []).Where(rows => histories[rows.Key] is null).Sum(rows => rows.Value);
            (unobserved, used) = (unobserved + inEmptyCells, used - inEmptyCells);
        }

        return new GroupCounts(name, histories, totals, new RowTally(0, invalid, outside, unobserved, used));
    }
}

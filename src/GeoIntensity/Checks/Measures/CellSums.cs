using GeoIntensity.Counting;

namespace GeoIntensity.Checks.Measures;

/// <summary>Sums of the counts over all groups, made without a history for every cell.</summary>
internal static class CellSums
{
    /// <summary>Whether sums over cells and periods fit into the integers that hold them.</summary>
    public static bool Fit(EventCounts eventCounts) => eventCounts.Groups.Sum(group => group.Totals.Sum()) <= int.MaxValue;

    /// <summary>Each group's rows in one of the timeline's periods.</summary>
    public static List<PeriodCounts> In(EventCounts eventCounts, int period)
    {
        var passCounts = eventCounts.Pass.Counts;
        int number = passCounts.Bins.NumberOf(eventCounts.Timeline.Bins.Window.First) + period;
        var groups = Enumerable.Range(0, passCounts.GroupCount);
        return [.. groups.Select(group => passCounts.ByCell.Of(group, number, 1)[0]).OfType<PeriodCounts>()];
    }

    /// <summary>Each cell's events in a range of periods.</summary>
    public static int[] ByCell(EventCounts eventCounts, int start, int end)
    {
        var sums = new int[]?[eventCounts.Pass.Counts.Cells.Cells];
        for (int period = start; period < end; period++)
        {
            In(eventCounts, period).ForEach(counts => counts.CopyTo(sums, column: 0, columns: 1));
        }

        return Array.ConvertAll(sums, sum => sum?[0] ?? 0);
    }

    /// <summary>For each block of cells, its events in each period from the start on.</summary>
    public static int[][] ByBlock(EventCounts eventCounts, int start, int blocks, Func<int, int> blockOf)
    {
        int periods = eventCounts.Timeline.Count - start;
        var sums = new int[blocks][];
        for (int block = 0; block < blocks; block++)
        {
            sums[block] = new int[periods];
        }

        // The cells of a block share its row of the table, so their counts add up there.
        var table = new int[]?[eventCounts.Pass.Counts.Cells.Cells];
        for (int cell = 0; cell < table.Length; cell++)
        {
            table[cell] = sums[blockOf(cell)];
        }

        for (int period = 0; period < periods; period++)
        {
            In(eventCounts, start + period).ForEach(counts => counts.CopyTo(table, period, periods));
        }

        return sums;
    }
}

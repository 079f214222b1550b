using GeoIntensity.Placement;

namespace GeoIntensity.Counting;

/// <summary>One group's events by cell and period. They stay compact until they are asked for.</summary>
internal sealed class GroupCounts
{
    private readonly CellFinder cells;
    private readonly int zones;
    private readonly PeriodCounts?[] inCells;
    private readonly PeriodCounts?[] inZones;
    private readonly PeriodCounts?[] inHours;
    private readonly bool emptyAsMissing;

    public GroupCounts(PassCounts passCounts, int group, int firstPeriod, int periods, bool emptyAsMissing)
    {
        this.emptyAsMissing = emptyAsMissing;
        cells = passCounts.Cells;
        zones = passCounts.ByZone.Cells;
        inCells = passCounts.ByCell.Of(group, firstPeriod, periods);
        inZones = passCounts.ByZone.Of(group, firstPeriod, periods);
        inHours = passCounts.ByHour.Of(group, firstPeriod, periods);
        Name = passCounts.Groups.Count > 0 ? passCounts.Groups[group] : null;
        Totals = Array.ConvertAll(inCells, period => period?.Events ?? 0);

        PeriodCounts[] withRows = [.. inCells.Concat(passCounts.ByCell.Of(group, RowScreen.NoPeriod, 1)).OfType<PeriodCounts>()];
        foreach (var (reason, rows) in withRows.SelectMany(period => period.Invalid ?? []))
        {
            Invalid[passCounts.Reasons[reason]] = Invalid.GetValueOrDefault(passCounts.Reasons[reason]) + rows;
        }

        long hidden = emptyAsMissing ? RowsInHiddenCells(withRows) : 0;
        Rows = new RowTally(
            Filtered: 0,
            Invalid: Invalid.Values.Sum(),
            Outside: withRows.Sum(period => period.Outside),
            Unobserved: withRows.Sum(period => period.Unobserved) + hidden,
            Used: withRows.Sum(period => period.Used) - hidden)
        {
            OffStreet = withRows.Sum(period => period.OffStreet),
        };
    }

    /// <summary>Null where results are not by group.</summary>
    public string? Name { get; }

    /// <summary>Events per period.</summary>
    public long[] Totals { get; }

    /// <summary>Where the group's rows went. Filtered rows belong to no group.</summary>
    public RowTally Rows { get; }

    /// <summary>The invalid rows, by their reason.</summary>
    public Dictionary<string, long> Invalid { get; } = [];

    /// <summary>
    /// Per cell, its counts, oldest first; null where nothing was recorded. It is made anew on each call. Cells without
    /// an event share one array, so none may be written to.
    /// </summary>
    public int[]?[] ByCell() => Table(inCells, cells.Cells, cells.Unobserved);

    /// <summary>Per zone, the events that lay in it and in an observed cell, oldest first.</summary>
    public int[][] ByZone() => Table(inZones, zones, unobserved: null)!;

    /// <summary>The events of all periods that have a time of day.</summary>
    public HourCounts ByHour() =>
        new(Array.ConvertAll(Table(inHours, HourCounts.Slots, unobserved: null), periods => periods!.Sum(count => (long)count)));

    /// <summary>A cell's counts as a layer gives them: none where the cell is taken as unobserved for being empty.</summary>
    public int[]? AsShown(int[]? history) => EmptyCells.AreMissing(emptyAsMissing, history) ? null : history;

    private static int[]?[] Table(PeriodCounts?[] periods, int places, bool[]? unobserved)
    {
        var histories = new int[]?[places];
        for (int period = 0; period < periods.Length; period++)
        {
            periods[period]?.CopyTo(histories, period, periods.Length);
        }

        int[] none = new int[periods.Length];
        for (int place = 0; place < places; place++)
        {
            histories[place] ??= unobserved?[place] == true ? null : none;
        }

        return histories;
    }

    /// <summary>The rows that stand for no event, in cells that have none.</summary>
    private long RowsInHiddenCells(PeriodCounts[] periods)
    {
        var histories = Array.Exists(periods, period => period.EmptyRows is not null) ? ByCell() : [];
        return periods
            .SelectMany(period => period.EmptyRows ?? [])
            .Where(rows => AsShown(histories[rows.Key]) is null)
            .Sum(rows => rows.Value);
    }
}

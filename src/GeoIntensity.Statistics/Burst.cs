namespace GeoIntensity.Statistics;

/// <summary>A count so far above its cell's forecast that it was kept from lifting the rest of the map.</summary>
public sealed record Burst
{
    /// <summary>The cell's index in the table.</summary>
    public required int Cell { get; init; }

    /// <summary>The period's index in the table, where 0 is the oldest.</summary>
    public required int Period { get; init; }

    /// <summary>The events that came.</summary>
    public required int Count { get; init; }

    /// <summary>The events that were to be expected there, given what the rest of the map saw.</summary>
    public required double Usual { get; init; }

    /// <summary>The table with each burst's count replaced by its usual one, for comparing periods.</summary>
    /// <param name="table">The counts that the bursts were found in.</param>
    /// <param name="bursts">From <see cref="IntervalEstimate.Bursts"/>.</param>
    public static CountTable CutFrom(CountTable table, IReadOnlyList<Burst> bursts)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(bursts);
        if (bursts.Count == 0)
        {
            return table;
        }

        var counts = new int[table.Cells * table.Periods];
        for (int cell = 0; cell < table.Cells; cell++)
        {
            table.CountsOf(cell).CopyTo(counts.AsSpan(cell * table.Periods));
        }

        int[][] byZone = [.. table.Zones.Select(zone => zone.Counts.ToArray())];
        foreach (var burst in bursts)
        {
            int excess = burst.Count - (int)Math.Round(burst.Usual);
            counts[(burst.Cell * table.Periods) + burst.Period] -= excess;

            // Of the zones that share its cell, a burst lies in those that have as many events.
            foreach (var (zone, series) in table.Zones.Zip(byZone).Where(pair => pair.First.Cells.Contains(burst.Cell)))
            {
                series[burst.Period] -= zone.Counts[burst.Period] >= excess ? Math.Min(excess, series[burst.Period]) : 0;
            }
        }

        var cut = table.WithCounts(counts, table.PeriodLengths);
        cut = table.Dates is { } dates ? cut.WithDates(dates[..table.Periods], dates[table.Periods..]) : cut;
        return cut.WithZones([.. table.Zones.Zip(byZone, (zone, series) => zone with { Counts = series })]);
    }
}

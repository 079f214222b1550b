namespace GeoIntensity.Statistics;

/// <summary>Sets what a treated area saw against what it would have seen. docs/impact.md describes the method.</summary>
public static class Impacts
{
    /// <summary>
    /// Judges the periods from the intervention to the table's end. It cannot prove a cause. The area counts as one place,
    /// and its placebos are made of whole cells.
    /// </summary>
    /// <param name="table">The counts of the whole map, before and after, with their dates where there are any.</param>
    /// <param name="intervention">Where and when.</param>
    /// <param name="options">Supplies the coverage, the season's choice and the seed of the placebo places.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">There is too little to compare with.</exception>
    public static InterventionEstimate Judge(
        CountTable table,
        Intervention intervention,
        IntervalOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(intervention);
        int first = intervention.FirstAfter;
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(first, table.Periods);
        ZoneCounts[] zones = intervention.Ring is { } ring ? [intervention.Treated, ring] : [intervention.Treated];
        Array.ForEach(zones, zone => TableChecks.Zone(zone, table.Cells, table.Periods));

        EventSpot SpotOf(int cell, IEnumerable<int> counts, bool compares) => new()
        {
            X = cell < 0 ? double.NaN : table.Centers[cell][0],
            Y = cell < 0 || table.Centers.Dimension < 2 ? 0 : table.Centers[cell][1],
            Counts = [.. counts.Select((events, period) => (period, (double)events)).Where(count => count.Item2 > 0)],
            Compares = compares,
        };

        // A zone takes the place of the cells that it touches, but they still inform the usual rates.
        var touched = zones.SelectMany(zone => zone.Cells).ToHashSet();
        var cells = table.ObservedCells().Select(cell => SpotOf(cell, table.CountsOf(cell).ToArray(), !touched.Contains(cell)));
        var record = new SchemeRecord
        {
            Spots = [.. zones.Select(zone => SpotOf(-1, zone.Counts, compares: false)), .. cells],
            Periods = table.Periods,
            Dates = table.Dates?[..table.Periods],
        };

        JudgedPlace PlaceOf(ZoneCounts zone, int spot) =>
            new() { Spots = [spot], Size = zone.Shares.DefaultIfEmpty(1).Sum(), PeriodsBefore = first, FirstAfter = first };

        JudgedPlace[] places = [.. zones.Select(PlaceOf)];
        return new SchemeJudge(record, first, options ?? new IntervalOptions(), cancellation).Judge(places[..1], places[1..]);
    }
}

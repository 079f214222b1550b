namespace GeoIntensity.Statistics;

/// <summary>What a <see cref="CountTable"/> asks of its arguments. A fault here is the calling program's.</summary>
internal static class TableChecks
{
    public static void Cell(CellCounts cell, int dimension, int periods)
    {
        Require(
            dimension > 0 && cell.Center.Count == dimension && cell.Center.All(double.IsFinite),
            "Centres must be finite and of one dimension.");
        Require(
            IsPositive(cell.Exposure) && IsPositive(cell.Width ?? 1) && IsPositive(cell.Area ?? 1),
            "Exposures, widths and areas must be positive.");
        Require(
            cell.Counts is null || AreCounts(cell.Counts, periods),
            "Observed cells need one count per period, none negative.");
    }

    public static void Lengths(double[] lengths, int periods) => Require(
        lengths.Length == periods + 1 && lengths.All(IsPositive),
        "Give a positive length for each period, and one for the period to predict.");

    public static void Dates(DatedPeriod[] dates, int recorded, int periods)
    {
        Require(
            recorded == periods && dates.Length > periods,
            "Give the dates of each recorded period, and of at least one period ahead.");
        Require(
            dates.All(period => period.Days > 0 && period.Length >= 0 && double.IsFinite(period.Length)),
            "A period cannot end before it starts, or have a negative number of recorded days.");
        Require(
            dates.Zip(dates.Skip(1)).All(pair => pair.First.First <= pair.Second.First),
            "Periods must come oldest first.");
    }

    public static void Streets(IReadOnlyList<StreetCell> streets, int cells)
    {
        bool Adjoins(int cell, int other) => other != cell && streets.ElementAtOrDefault(other)?.Adjoining.Contains(cell) == true;

        Require(streets.Count == cells, "Streets need one entry per cell.");
        Require(
            streets.Index().All(street => street.Item.Adjoining.All(other => Adjoins(street.Index, other))),
            "A street must adjoin the other cells that adjoin it.");
        Require(
            streets.All(street => street is { Arms: >= 0, Traffic: null or (> 0 and < double.PositiveInfinity) }),
            "A street's arms cannot be negative, and its traffic must be positive.");
    }

    public static void Weights(IReadOnlyList<WeightedEvents> events, int places, int periods, Func<int, int, int> countAt)
    {
        Require(
            events.All(some => (uint)some.Place < places && (uint)some.Period < periods),
            "Weighted events must lie in the table's places and periods.");
        Require(
            events.All(some => some is { Weight: > 0 and < double.PositiveInfinity, Count: > 0 }),
            "Weighted events need a positive weight and count.");
        var sums = events.AggregateBy(some => (some.Place, some.Period), 0L, (sum, some) => sum + some.Count);
        Require(
            sums.All(sum => sum.Value <= countAt(sum.Key.Place, sum.Key.Period)), "More events have a weight than were counted.");
    }

    public static void Zone(ZoneCounts zone, int cells, int periods)
    {
        Require(zone.Cells.All(cell => cell >= 0 && cell < cells), "A zone names a cell that the table lacks.");
        Require(
            zone.Shares.Count == zone.Cells.Count && zone.Shares.All(share => share >= 0 && double.IsFinite(share)),
            "A zone needs one share for each of its cells, none negative.");
        Require(AreCounts(zone.Counts, periods), "Zones need one count per period, none negative.");
    }

    public static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
        }
    }

    private static bool AreCounts(IReadOnlyList<int> counts, int periods) =>
        counts.Count == periods && counts.All(count => count >= 0);

    private static bool IsPositive(double value) => value > 0 && double.IsFinite(value);
}

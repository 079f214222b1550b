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

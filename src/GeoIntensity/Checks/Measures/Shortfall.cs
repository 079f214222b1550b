using GeoIntensity.Periods;

namespace GeoIntensity.Checks.Measures;

/// <summary>The last steps of a record, which lack rows.</summary>
/// <param name="Series">The record.</param>
/// <param name="Length">How many steps.</param>
/// <param name="ShareAt">The share of its rows that each has, where 1 is the last step.</param>
internal sealed record Shortfall(RowSeries Series, int Length, Func<int, double> ShareAt)
{
    /// <summary>How unlikely a nearly empty end must be.</summary>
    private const double Chance = 1e-4;

    /// <summary>A fall is abrupt where the three days or twenty rows before it still had most of the usual rate.</summary>
    private const double DaysBefore = 3, RowsBefore = 20, MostOfRate = 0.8;

    public int Start => Series.Count - Length;

    public DateSpan Days => Series.DaysOf(Start, Series.Count);

    /// <summary>Null where the end looks complete.</summary>
    public static Shortfall? Of(RowSeries series)
    {
        var capped = series.Capped();
        var lull = Lull.AtEnd(capped) is { } end && end.IsRarerThan(Chance) && !IsDecline(end) ? end : null;
        var curve = new DelaySearch(capped).Find();

        // The nearly empty days at the end of a delay curve are only its last part.
        if (lull is not null && (curve is null || curve.Length <= lull.Length || IsAbrupt(lull)))
        {
            return new Shortfall(series, lull.Length, _ => lull.Rows / lull.Expected);
        }

        return curve is null ? null : new Shortfall(series, curve.Length, curve.ShareAt);
    }

    /// <summary>The share of a period's events that are missing.</summary>
    public double ShareOf(DateSpan period)
    {
        double lostDays = 0;
        for (int fromEnd = 1; fromEnd <= Length && period.Meets(Days); fromEnd++)
        {
            var step = Series.DaysOf(Series.Count - fromEnd, Series.Count - fromEnd + 1);
            bool isRecorded = Series.Weights[^fromEnd] > 0;
            lostDays += isRecorded ? (step.Overlap(period)?.Days ?? 0) * (1 - ShareAt(fromEnd)) : 0;
        }

        return lostDays / period.Days;
    }

    /// <summary>Whether the rate sank step by step, over longer than any report is delayed.</summary>
    private static bool IsDecline(Lull lull)
    {
        var series = lull.Series;
        var opening = series.Over(lull.Start, Math.Min(lull.End, lull.Start + series.BaselineLength));
        return lull.Days.Days > DelayCurve.LongestDelay && opening.Rate > Lull.MostLeft * lull.Baseline.Rate;
    }

    private static bool IsAbrupt(Lull lull)
    {
        var series = lull.Series;
        int first = Math.Max(0, lull.Start - Math.Max(series.StepsIn(DaysBefore), series.StepsFor(RowsBefore)));
        return series.Over(first, lull.Start).Rate >= MostOfRate * lull.Baseline.Rate;
    }
}

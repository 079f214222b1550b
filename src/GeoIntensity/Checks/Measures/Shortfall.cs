using GeoIntensity.Periods;

namespace GeoIntensity.Checks.Measures;

/// <summary>The last steps of a record, which lack rows.</summary>
/// <param name="Pace">The record.</param>
/// <param name="Length">How many steps.</param>
/// <param name="ShareAt">The share of its rows that each has, where 1 is the last step.</param>
internal sealed record Shortfall(Pace Pace, int Length, Func<int, double> ShareAt)
{
    /// <summary>How unlikely a nearly empty end must be.</summary>
    private const double Chance = 1e-4;

    /// <summary>A fall is abrupt where the three days or twenty rows before it still had most of the usual pace.</summary>
    private const double DaysBefore = 3, RowsBefore = 20, MostOfPace = 0.8;

    public int Start => Pace.Count - Length;

    public DateSpan Days => Pace.DaysOf(Start, Pace.Count);

    /// <summary>Null where the end looks complete.</summary>
    public static Shortfall? Of(Pace pace)
    {
        var capped = pace.Capped();
        var lull = Lull.AtEnd(capped) is { } end && end.IsBeyond(Chance) ? end : null;
        var fade = new FadeSearch(capped).Find();

        // The nearly empty days at the end of a fade are only its last part.
        if (lull is not null && (fade is null || fade.Length <= lull.Length || IsAbrupt(lull)))
        {
            return new Shortfall(pace, lull.Length, _ => lull.Rows / lull.Expected);
        }

        return fade is null ? null : new Shortfall(pace, fade.Length, fade.ShareAt);
    }

    /// <summary>The share of a period's events that are missing.</summary>
    public double ShareOf(DateSpan period)
    {
        double lostDays = 0;
        for (int fromEnd = 1; fromEnd <= Length && period.Meets(Days); fromEnd++)
        {
            var step = Pace.DaysOf(Pace.Count - fromEnd, Pace.Count - fromEnd + 1);
            bool isRecorded = Pace.Weights[^fromEnd] > 0;
            lostDays += isRecorded ? (step.Overlap(period)?.Days ?? 0) * (1 - ShareAt(fromEnd)) : 0;
        }

        return lostDays / period.Days;
    }

    private static bool IsAbrupt(Lull lull)
    {
        var pace = lull.Pace;
        int first = Math.Max(0, lull.Start - Math.Max(pace.StepsIn(DaysBefore), pace.StepsFor(RowsBefore)));
        return pace.Over(first, lull.Start).Rate >= MostOfPace * lull.Beside.Rate;
    }
}

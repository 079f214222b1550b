namespace GeoIntensity.Checks.Measures;

/// <summary>
/// A range of steps with far fewer rows than those beside it. Whether that can be chance depends on how much the same
/// record varies elsewhere, so the long silences of wildfires are true and a silent week of crashes is not.
/// </summary>
internal sealed record Lull(RowSeries Series, int Start, int End, RowRate Baseline)
{
    /// <summary>The most of its expected rows that a lull has. Lockdowns left about a third of road crashes.</summary>
    public const double MostLeft = 0.15;

    /// <summary>Holidays silence a day or two, and up to four where weekends are closed too.</summary>
    private const int HolidayDays = 2, OfficeHolidayDays = 4;

    /// <summary>A day or two count only where they lack dozens of rows: a chance of e⁻²⁵.</summary>
    private const double NegativeLogTailOfShort = 25;

    /// <summary>Another year is quiet at the same time where it has less than this share of the rows beside it.</summary>
    private const double QuietShare = 0.35;

    private const int YearsCompared = 4;

    /// <summary>A lull at the end follows at least a week of recording, so that no burst can set the rate.</summary>
    private const int ShortestHeadDays = 7;

    public DateSpan Days => Series.DaysOf(Start, End);

    public int Length => End - Start;

    public double Rows => Series.RowsIn(Start, End);

    public double Expected => Baseline.Rate * Series.WeightOf(Start, End);

    public long WholeExpected => (long)Math.Round(Expected);

    /// <summary>Measured against the slower of its two sides, so that a change of level makes none.</summary>
    public static Lull Between(RowSeries series, int start, int end)
    {
        var before = series.Before(start);
        var after = series.After(end);
        return new Lull(series, start, end, before.Rate <= after.Rate ? before : after);
    }

    /// <summary>Measured against what came before it.</summary>
    public static Lull Following(RowSeries series, int start, int end) => new(series, start, end, series.Before(start));

    /// <summary>The likeliest point from which the record is nearly empty to its end; null where there is none.</summary>
    public static Lull? AtEnd(RowSeries series)
    {
        int best = 0;
        double bestFit = double.NegativeInfinity;
        for (int cut = series.StepsIn(ShortestHeadDays); cut < series.Count; cut++)
        {
            var head = series.Over(0, cut);
            var tail = series.Over(cut, series.Count);
            if (tail.Weight > 0 && tail.Rate < MostLeft * head.Rate)
            {
                double fit = head.LogLikelihood + tail.LogLikelihood;
                best = fit > bestFit ? cut : best;
                bestFit = Math.Max(fit, bestFit);
            }
        }

        return best == 0 ? null : Following(series, best, series.Count);
    }

    /// <summary>Whether it is less likely than this by chance, and neither a holiday nor a season.</summary>
    public bool IsRarerThan(double chance)
    {
        double needed = -Math.Log(chance);
        int open = Series.OpenSteps(Start, End);
        if (Series.StepDays == 1 && open <= (Series.HasClosedDays ? OfficeHolidayDays : HolidayDays))
        {
            needed = Series.HasClosedDays ? double.PositiveInfinity : Math.Max(needed, NegativeLogTailOfShort);
        }

        // No lull is more surprising than it would be for a Poisson count, which spares most of them the rest.
        return Expected >= needed && Rows <= MostLeft * Expected && NegativeLogTail() >= needed && !Recurs();
    }

    /// <summary>−ln of Chernoff's bound on a negative binomial's lower tail, which is exact for a silence.</summary>
    private double NegativeLogTail()
    {
        double shape = 1 / (Volatility.Around(Series, Start, End) + (1 / Baseline.Rows));
        double fromRows = Rows > 0 ? Rows * Math.Log(Rows / Expected) : 0;
        return fromRows - ((Rows + shape) * Math.Log((Rows + shape) / (Expected + shape)));
    }

    /// <summary>Whether most other years are quiet at the same time.</summary>
    private bool Recurs()
    {
        int votes = 0;
        for (int years = -YearsCompared; years <= YearsCompared; years++)
        {
            int shift = (int)Math.Round(years * RowSeries.DaysInYear / Series.StepDays);
            if (Math.Abs(shift) >= Length && ShareAt(shift) is { } share)
            {
                // Leap years move a holiday by a day.
                bool isQuiet = share < QuietShare
                    || (Series.StepDays == 1 && (ShareAt(shift - 1) < QuietShare || ShareAt(shift + 1) < QuietShare));
                votes += isQuiet ? 1 : -1;
            }
        }

        return votes > 0;
    }

    /// <summary>The rows of the shifted range over those that its busier side suggests; null if unknown.</summary>
    private double? ShareAt(int shift)
    {
        const double FewestExpected = 5;
        int start = Start + shift;
        int end = End + shift;
        if (start < 0 || end > Series.Count)
        {
            return null;
        }

        double expected = Math.Max(Series.Before(start).Rate, Series.After(end).Rate) * Series.WeightOf(start, end);
        return expected >= FewestExpected ? Series.RowsIn(start, end) / expected : null;
    }
}

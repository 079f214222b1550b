namespace GeoIntensity.Statistics.Forecasting;

/// <summary>How far one past period lay above its forecast.</summary>
/// <param name="Excess">On any scale; 0 where the period was no peak.</param>
/// <param name="Probability">Of so high a count under that forecast.</param>
internal readonly record struct PastPeak(double Excess, double Probability);

/// <summary>The excess to expect of a period because of its dates.</summary>
/// <param name="Excess">On the scale of the past peaks; 0 where no date of the period has peaked every time.</param>
/// <param name="Variance">Of the excess, from how much the past peaks differed.</param>
/// <param name="Day">The first such date.</param>
internal readonly record struct ExpectedPeak(double Excess, double Variance, DateOnly? Day);

/// <summary>
/// Finds dates that have peaked every time, such as 4 July, the first of the month or a month's fourth Thursday. They are too
/// narrow for the harmonics, and would otherwise be taken for outliers each time.
/// </summary>
/// <param name="calendar">The dates.</param>
/// <param name="known">The number of periods that have been read.</param>
/// <param name="peakIn">By period; null where it was not recorded or had no forecast.</param>
/// <param name="parameters">The thresholds.</param>
internal sealed class DatePeaks(Calendar calendar, int known, Func<int, PastPeak?> peakIn, ForecastParameters parameters)
{
    private static readonly DateRule[] Rules =
    [
        new((day, back) => day.AddYears(-back), Least: 2, Most: 5, LongestDays: Calendar.DaysInYear / 2),
        new(SameWeekdayOfMonth, Least: 2, Most: 5, LongestDays: Calendar.DaysInWeek),
        new(SameDayOfMonth, Least: 3, Most: 12, LongestDays: Calendar.DaysInWeek),
    ];

    public ExpectedPeak In(int period)
    {
        var expected = default(ExpectedPeak);
        if (!calendar.HasYear)
        {
            return expected;
        }

        var dates = calendar.DatesOf(period);
        for (int offset = 0; offset < dates.Days; offset++)
        {
            var day = dates.First.AddDays(offset);
            if (Array.Find(Rules, rule => AlwaysPeaked(day, rule)) is { } found)
            {
                double[] past = [.. Earlier(day, found).Select(like => ExcessPerDay(day, like, found)).Order()];
                double median = (past[(past.Length - 1) / 2] + past[past.Length / 2]) / 2;
                double variance = past.Sum(excess => (excess - median) * (excess - median)) / (past.Length - 1);

                // The days of one peak rise and fall together, so their standard deviations add.
                double deviation = Math.Sqrt(expected.Variance) + Math.Min(median, Math.Sqrt(variance));
                expected = new ExpectedPeak(expected.Excess + median, deviation * deviation, expected.Day ?? day);
            }
        }

        return expected;
    }

    /// <summary>The last day of a month is like the last day of another.</summary>
    private static DateOnly SameDayOfMonth(DateOnly day, int back) =>
        day.Day == DateTime.DaysInMonth(day.Year, day.Month)
            ? new DateOnly(day.Year, day.Month, 1).AddMonths(1 - back).AddDays(-1)
            : day.AddMonths(-back);

    private static DateOnly SameWeekdayOfMonth(DateOnly day, int back)
    {
        var first = new DateOnly(day.Year - back, day.Month, 1);
        int wait = (day.DayOfWeek - first.DayOfWeek + Calendar.DaysInWeek) % Calendar.DaysInWeek;
        return first.AddDays(wait + ((day.Day - 1) / Calendar.DaysInWeek * Calendar.DaysInWeek));
    }

    /// <summary>The like days that have a known period, latest first.</summary>
    private IEnumerable<(DateOnly Day, int Period, PastPeak Peak)> Earlier(DateOnly day, DateRule rule)
    {
        for (int back = 1; back <= rule.Most && day.Year > rule.Most; back++)
        {
            var like = rule.Back(day, back);
            if (calendar.PeriodOf(like, known) is { } period && peakIn(period) is { } peak)
            {
                yield return (like, period, peak);
            }
        }
    }

    /// <summary>Each probability has a floor, so that one storm cannot make a date significant by itself.</summary>
    private bool AlwaysPeaked(DateOnly day, DateRule rule)
    {
        if (calendar.Days > rule.LongestDays)
        {
            return false;
        }

        int times = 0;
        double probability = 1;
        foreach (var (_, _, peak) in Earlier(day, rule))
        {
            if (peak.Excess == 0)
            {
                return false;
            }

            times++;
            probability *= Math.Max(peak.Probability, parameters.LeastPeakProbability);
        }

        return times >= rule.Least && probability < parameters.PeakSignificance;
    }

    /// <summary>A period's excess is divided equally among those of its days that have peaked every time.</summary>
    private double ExcessPerDay(DateOnly day, (DateOnly Day, int Period, PastPeak Peak) like, DateRule rule)
    {
        var dates = calendar.DatesOf(like.Period);
        var offsets = Enumerable.Range(dates.First.DayNumber - like.Day.DayNumber, dates.Days);
        return like.Peak.Excess / offsets.Count(offset => AlwaysPeaked(day.AddDays(offset), rule));
    }

    /// <summary>A way in which days are alike.</summary>
    /// <param name="Back">The like day, so many cycles earlier.</param>
    /// <param name="Least">The fewest peaks that make a pattern.</param>
    /// <param name="Most">The cycles that are looked at.</param>
    /// <param name="LongestDays">The longest period in which the pattern shows.</param>
    private sealed record DateRule(Func<DateOnly, int, DateOnly> Back, int Least, int Most, double LongestDays);
}

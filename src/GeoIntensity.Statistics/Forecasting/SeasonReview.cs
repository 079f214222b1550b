using GeoIntensity.Statistics.Forecasting.Totals;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>What the total's filters have found of the time of year and of the weekday.</summary>
internal static class SeasonReview
{
    // A cycle is named if its posterior probability is this high, and its peak is this many times its trough.
    private const double LeastProbability = 0.95;
    private const double LeastContrast = 1.2;

    private const int MonthsInYear = 12;

    /// <summary>Any year would do, as only the time of year counts.</summary>
    private const int SomeYear = 2001;

    public static IEnumerable<Diagnostic> Notes(FilterBank totals, Calendar calendar, CountTable table)
    {
        if (calendar.HasYear && !totals.KnowsYear(calendar))
        {
            yield return ForecastMessages.NoSeasonYet();
        }
        else if (calendar.HasYear && totals.SeasonProbability > LeastProbability && Year(totals, calendar, table) is { } year)
        {
            yield return year;
        }

        if (calendar.HasWeek && totals.WeekdayProbability > LeastProbability && Week(totals, calendar, table) is { } week)
        {
            yield return week;
        }
    }

    /// <summary>Names the first date of the horizon whose peak is expected; null where there is none.</summary>
    public static Diagnostic? PeakNote(Replay replay, Horizon horizon)
    {
        var periods = Enumerable.Range(replay.Table.Periods + horizon.First - 1, horizon.Periods);
        var peak = periods.Select(period => replay.State.PeakIn(period, replay.Calendar)).FirstOrDefault(peak => peak.Excess > 0);
        return peak.Day is { } day ? ForecastMessages.DatePeak(day, 1 + peak.Excess) : null;
    }

    /// <summary>By month, or by the record's own periods where they are longer.</summary>
    private static Diagnostic? Year(FilterBank totals, Calendar calendar, CountTable table)
    {
        static DatedPeriod Month(int month) => new()
        {
            First = new DateOnly(SomeYear, month, 1),
            Last = new DateOnly(SomeYear, month, DateTime.DaysInMonth(SomeYear, month)),
        };

        bool byMonth = calendar.PeriodsInYear >= MonthsInYear - 1;
        DatedPeriod[] parts = byMonth
            ? [.. Enumerable.Range(1, MonthsInYear).Select(Month)]
            : [.. table.Dates!.Take(table.Periods).TakeLast(calendar.PeriodsInYear)];
        if (Extremes(parts, part => totals.SeasonAt(Calendar.PhaseOf(part.First, part.Last))) is not var (peak, trough))
        {
            return null;
        }

        static string NameOf(DatedPeriod part) => ForecastMessages.Months(part.First.Month, part.Last.Month);
        return ForecastMessages.YearlySeason(NameOf(peak.Part), peak.Factor, NameOf(trough.Part), trough.Factor, byMonth);
    }

    /// <summary>Among the weekdays that were recorded.</summary>
    private static Diagnostic? Week(FilterBank totals, Calendar calendar, CountTable table)
    {
        bool WasRecorded(int weekday) =>
            Enumerable.Range(0, table.Periods).Any(period => table.LengthOf(period) * calendar.ShareOn(weekday, period) > 0);
        int[] weekdays = [.. Enumerable.Range(0, Calendar.DaysInWeek).Where(WasRecorded)];
        return Extremes(weekdays, totals.WeekdayAt) is var (peak, trough)
            ? ForecastMessages.WeeklySeason(peak.Part, peak.Factor, trough.Part, trough.Factor)
            : null;
    }

    /// <summary>The parts with the highest and lowest rates, over the average; null where they hardly differ.</summary>
    private static ((T Part, double Factor) Peak, (T Part, double Factor) Trough)? Extremes<T>(
        T[] parts, Func<T, double> logRateOf)
    {
        double[] rates = [.. parts.Select(part => Math.Exp(logRateOf(part)))];
        double average = rates.Average();
        var factors = parts.Zip(rates, (part, rate) => (Part: part, Factor: rate / average));
        var ranked = factors.OrderBy(part => part.Factor).ToArray();
        return ranked[^1].Factor >= LeastContrast * ranked[0].Factor ? (ranked[^1], ranked[0]) : null;
    }
}

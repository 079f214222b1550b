namespace GeoIntensity.Statistics.Interventions;

/// <summary>Where a record's periods lie in the year.</summary>
internal sealed class PeriodSeasons
{
    public const int Months = 12;

    private const double YearDays = 365.25;

    public PeriodSeasons(SchemeRecord record, SeasonChoice choice)
    {
        AreFollowed = choice == SeasonChoice.Auto && record.Dates is not null;

        // Counts without dates are taken for months, but given no season.
        var dates = record.Dates;
        double? days = dates?.Max(period => period.Last.DayNumber - period.First.DayNumber + 1);
        PeriodsPerYear = YearDays / days ?? Months;
        MonthOf = dates is null ? new int[record.Periods] : [.. dates.Select(MiddleMonth)];
    }

    /// <summary>Whether a place may have a season of its own, beside the map's.</summary>
    public bool AreFollowed { get; }

    public double PeriodsPerYear { get; }

    /// <summary>By period, from 0 to 11.</summary>
    public int[] MonthOf { get; }

    /// <summary>At least one.</summary>
    public int PeriodsIn(double years) => Math.Max(1, (int)Math.Round(years * PeriodsPerYear));

    private static int MiddleMonth(DatedPeriod period) =>
        DateOnly.FromDayNumber((period.First.DayNumber + period.Last.DayNumber) / 2).Month - 1;
}

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>Where a table's periods fall in the year and in the week, and how fast time passes from one to the next.</summary>
internal sealed class Calendar
{
    public const int DaysInWeek = 7;
    public const double DaysInYear = 365.2425;
    public const double DaysInMonth = DaysInYear / 12;

    /// <summary>Half-years still tell summer from winter. Longer periods do not.</summary>
    private const int LongestSeasonalDays = 190;

    private const int LeastRecentPeriods = 24;

    private readonly CountTable table;

    /// <summary>Only the first period sets the time step, so a longer record never changes it.</summary>
    public Calendar(CountTable table, SeasonChoice season, ForecastParameters parameters)
    {
        this.table = table;
        Days = table.Dates?[0].Days ?? DaysInMonth;
        bool follows = season == SeasonChoice.Auto && table.Dates is not null;
        HasYear = follows && Days <= LongestSeasonalDays;
        HasWeek = follows && Days < DaysInWeek;
        double months = Days / DaysInMonth;
        TimeStep = Math.Pow(months, months < 1 ? parameters.TimePowerBelowMonth : parameters.TimePowerAboveMonth);
    }

    /// <summary>The days in a period. Undated periods are taken for months.</summary>
    public double Days { get; }

    /// <summary>Whether the time of year may count.</summary>
    public bool HasYear { get; }

    /// <summary>Whether the weekday may count.</summary>
    public bool HasWeek { get; }

    /// <summary>The months' worth of change that one period brings.</summary>
    public double TimeStep { get; }

    public int PeriodsInYear => Math.Max(1, (int)Math.Round(DaysInYear / Days));

    /// <summary>Two years of months, or a year of shorter periods: the span over which something counts as common.</summary>
    public int RecentPeriods => Math.Max(LeastRecentPeriods, PeriodsInYear);

    /// <summary>The share of the year that has passed at the middle of some days.</summary>
    public static double PhaseOf(DateOnly first, DateOnly last)
    {
        double years = (first.DayNumber + last.DayNumber + 1) / 2.0 / DaysInYear;
        return years - Math.Floor(years);
    }

    /// <summary>The discount factor of one period, for a half-life in months.</summary>
    public double Decay(double halfLife) => Math.Pow(0.5, TimeStep / halfLife);

    public DatedPeriod DatesOf(int period) => table.Dates![period];

    /// <summary>The period that holds a day, among the first so many; null where none does.</summary>
    public int? PeriodOf(DateOnly day, int periods)
    {
        int found = table.Dates.AsSpan(0, periods).BinarySearch(new DayInPeriod(day));
        return found >= 0 ? found : null;
    }

    public double PhaseOf(int period) => PhaseOf(table.Dates![period].First, table.Dates[period].Last);

    /// <summary>The share of a period's days that fall on a weekday, where 0 is Monday.</summary>
    public double ShareOn(int weekday, int period)
    {
        var dates = table.Dates![period];
        int wait = (weekday - (dates.First.DayNumber % DaysInWeek) + DaysInWeek) % DaysInWeek;
        int days = (dates.Days - wait + DaysInWeek - 1) / DaysInWeek;
        return (double)days / dates.Days;
    }

    private readonly record struct DayInPeriod(DateOnly Day) : IComparable<DatedPeriod>
    {
        public int CompareTo(DatedPeriod? other) => Day < other!.First ? -1 : Day > other.Last ? 1 : 0;
    }
}

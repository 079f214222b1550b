using GeoIntensity.Periods;

namespace GeoIntensity.Checks.Measures;

/// <summary>Finds what the dates stand for: "2024-03" says so itself, and so do dates that are all the 1st.</summary>
internal static class DateStamps
{
    /// <summary>The share of the rows that must agree, which leaves room for a few slips.</summary>
    private const double NearlyAll = 0.95;

    /// <summary>By chance, three dates share a day of the month, or five a weekday, once in a thousand files.</summary>
    private const int FewestMonths = 3, FewestWeeks = 5;

    /// <summary>With this many rows each, two firsts of a month or three dates a week apart are no chance either.</summary>
    private const int ManyRows = 10;

    private const int LastOfMonth = 31;

    /// <param name="dates">At least one, earliest first.</param>
    /// <param name="period">The run's, whose weeks and years are taken where the dates leave them open.</param>
    public static DateGrain GrainOf(List<DatedRows> dates, Period? period)
    {
        var unit = Stated(dates) ?? ByMonth(dates) ?? ByWeek(dates);
        if (unit is null)
        {
            return DateGrain.Days;
        }

        // A stated month or year has its own borders. A week goes where most of its days do.
        bool isOpen = dates[0].Span.Days <= 7;
        unit = isOpen && period is { CountsFromStart: false } && period.MeanDays == unit.MeanDays ? period : unit;
        return new DateGrain(unit, unit.CountsFromStart ? dates[0].Date : default);
    }

    /// <summary>The share of the rows that are dated the first of a month, where that is so in most months.</summary>
    public static double ShareOnFirsts(List<DatedRows> dates)
    {
        var firsts = dates.FindAll(date => date.Date.Day == 1);
        firsts.Sort((a, b) => a.Rows.CompareTo(b.Rows));
        long usual = firsts.Count < FewestMonths ? 0 : firsts[firsts.Count / 2].Rows;
        return usual < ManyRows ? 0 : (double)Math.Min(usual * firsts.Count, RowsOf(firsts)) / RowsOf(dates);
    }

    private static Period? Stated(List<DatedRows> dates)
    {
        var spans = dates.FindAll(date => date.LastDay > date.Day);
        if (2 * RowsOf(spans) <= RowsOf(dates))
        {
            return null;
        }

        var usual = spans.MaxBy(date => date.Rows).Span;
        return usual.Days switch
        {
            7 => Period.Week.StartingOn(usual.First.DayOfWeek),
            >= 28 and <= 31 => Period.Month,
            >= 89 and <= 92 => Period.Quarter.StartingIn(usual.First.Month),
            365 or 366 => Period.Year.StartingIn(usual.First.Month),
            _ => null,
        };
    }

    private static Period? ByMonth(List<DatedRows> dates)
    {
        static int DayOf(DateOnly date) => date.Day == DateTime.DaysInMonth(date.Year, date.Month) ? LastOfMonth : date.Day;

        var stamps = Agreeing(dates, date => DayOf(date.Date)) ?? Agreeing(dates, date => date.Date.Day);
        if (stamps is null)
        {
            return null;
        }

        var first = stamps[0].Date;
        bool areHeaps = stamps.Count > 1 && first.Day == 1 && stamps.TrueForAll(date => date.Rows >= ManyRows);
        if (stamps.Count < FewestMonths && !areHeaps)
        {
            return null;
        }

        // A stamp on the last day ends its quarter or year, and any other lies in the calendar's.
        int firstMonth = DayOf(first) switch
        {
            1 => first.Month,
            LastOfMonth => (first.Month % 12) + 1,
            _ => 1,
        };
        bool AllApartBy(int months) => stamps.TrueForAll(date => (date.Date.Month - first.Month) % months == 0);
        if (AllApartBy(12))
        {
            return Period.Year.StartingIn(firstMonth);
        }

        return AllApartBy(3) ? Period.Quarter.StartingIn(firstMonth) : Period.Month;
    }

    private static Period? ByWeek(List<DatedRows> dates)
    {
        var stamps = Agreeing(dates, date => date.Day % 7);
        if (stamps is null || stamps.Count < (stamps.TrueForAll(date => date.Rows >= ManyRows) ? FewestMonths : FewestWeeks))
        {
            return null;
        }

        int apart = stamps.Aggregate(0, (divisor, date) => CommonDivisor(divisor, date.Day - stamps[0].Day));
        return apart is 14 or 28 ? Period.Days(apart) : Period.Week;
    }

    /// <summary>The dates that share a key, if they are most of the dates and hold nearly all the rows.</summary>
    private static List<DatedRows>? Agreeing(List<DatedRows> dates, Func<DatedRows, int> keyOf)
    {
        var rows = new long[LastOfMonth + 1];
        dates.ForEach(date => rows[keyOf(date)] += date.Rows);
        int key = Array.IndexOf(rows, rows.Max());
        var agreeing = dates.FindAll(date => keyOf(date) == key);
        return rows[key] >= NearlyAll * rows.Sum() && 2 * agreeing.Count > dates.Count ? agreeing : null;
    }

    private static long RowsOf(List<DatedRows> dates)
    {
        long rows = 0;
        dates.ForEach(date => rows += date.Rows);
        return rows;
    }

    private static int CommonDivisor(int a, int b) => b == 0 ? a : CommonDivisor(b, a % b);
}

using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Doubts;

/// <summary>
/// Finds a column whose dates were converted one by one, each in the first order that fitted. Days past the 12th are then
/// right, and the others have changed places with their months. No value shows it, but their range or their order does.
/// </summary>
internal static class SwappedDays
{
    /// <summary>Fewer distinct dates may be slips.</summary>
    private const int TellingDates = 5;

    /// <summary>
    /// Of the distinct dates. It is 0.6 in a daily record; with far fewer, they may be the first of each month.
    /// </summary>
    private const double LeastPastTwelfth = 0.3;

    /// <summary>A record may begin this long before its first day past the 12th, or end as long after its last.</summary>
    private const int MarginDays = 20;

    private const double NearlyAll = 0.9;

    /// <summary>
    /// In a sorted file, changing the dates back shortens the steps from row to row at least so many times.
    /// </summary>
    private const int StepShortening = 4;

    public static IEnumerable<Diagnostic> Findings(Dataset data, DateFields dates, List<SampledRow> rows)
    {
        var days = new HashSet<int>();
        rows.ForEach(row => days.Add(row.Day));
        var sure = days.Where(day => DateOnly.FromDayNumber(day).Day > DaySpan.MonthsInYear).ToList();
        if (!dates.TookDaysOnTrust || sure.Count < Math.Max(TellingDates, LeastPastTwelfth * days.Count))
        {
            return [];
        }

        if ((OutOfRange(rows, days, sure) ?? OutOfOrder(rows, days)) is not { } row)
        {
            return [];
        }

        var written = DateOnly.FromDayNumber(row.Day);
        var meant = DateOnly.FromDayNumber(Swapped(row.Day));
        return [DateMessages.SwapSuspected(data.Name, data.Columns[dates.Columns[0]], written, data.At(row.Number), meant)];
    }

    private static int Swapped(int day) => new DaySpan(DateOnly.FromDayNumber(day)).Swapped?.First.DayNumber ?? day;

    /// <summary>
    /// A row outside the months of the sure dates, where nearly all such rows would fill days that are missing.
    /// </summary>
    private static SampledRow? OutOfRange(List<SampledRow> rows, HashSet<int> days, List<int> sure)
    {
        var (first, last) = (sure.Min() - MarginDays, sure.Max() + MarginDays);
        bool IsInside(int day) => day >= first && day <= last;
        var outside = days.Where(day => !IsInside(day)).ToList();
        var fitting = outside.FindAll(day => IsInside(Swapped(day)) && !days.Contains(Swapped(day))).ToHashSet();
        var isTelling = fitting.Count >= Math.Max(TellingDates, NearlyAll * outside.Count);
        return isTelling ? rows.Find(row => fitting.Contains(row.Day)) : null;
    }

    private static SampledRow? OutOfOrder(List<SampledRow> rows, HashSet<int> days)
    {
        var asWritten = 0L;
        var changedBack = 0L;
        for (var at = 1; at < rows.Count; at++)
        {
            asWritten += Math.Abs(rows[at].Day - rows[at - 1].Day);
            changedBack += Math.Abs(Swapped(rows[at].Day) - Swapped(rows[at - 1].Day));
        }

        var isTelling = asWritten > StepShortening * changedBack && days.Count(day => Swapped(day) != day) >= TellingDates;
        return isTelling ? rows.Find(row => Swapped(row.Day) != row.Day) : null;
    }
}

using GeoIntensity.IO.Reading.Dates;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>
/// The ways in which dates show that day and month have changed places wherever they could. Days past the 12th could not,
/// so they are sure, and the others are judged against them. Days are day numbers.
/// </summary>
internal sealed class SwapEvidence
{
    /// <summary>Fewer distinct dates may be slips.</summary>
    private const int TellingDates = 5;

    /// <summary>
    /// Of the distinct dates. It is 0.6 in a daily record; with far fewer, they may be the first of each month.
    /// </summary>
    private const double LeastSure = 0.3;

    /// <summary>A record may begin this long before its first sure day, or end as long after its last.</summary>
    private const int MarginDays = 20;

    private const double NearlyAll = 0.9;

    /// <summary>
    /// In a sorted file, changing the dates back shortens the steps from row to row at least so many times.
    /// </summary>
    private const int StepShortening = 4;

    /// <summary>Sure dates that lie further apart say little of the rows between them.</summary>
    private const int WidestGapDays = 62;

    /// <summary>By chance, a row that does not fit between them seldom fits when changed back.</summary>
    private const int MisplacedPerAdrift = 2;

    /// <summary>Standard deviations. Right dates with no rhythm at all go beyond it in 3 files of 100,000.</summary>
    private const double TellingDeviations = 4;

    private readonly List<SampledRow> rows;
    private readonly Dictionary<int, int> rowsByDay = [];
    private readonly List<int> sure = [];

    /// <param name="rows">The sampled rows, in order.</param>
    public SwapEvidence(List<SampledRow> rows)
    {
        this.rows = rows;
        rows.ForEach(row => rowsByDay[row.Day] = rowsByDay.GetValueOrDefault(row.Day) + 1);
        sure.AddRange(rowsByDay.Keys.Where(IsSure));
    }

    public bool HasEnoughSureDays => sure.Count >= Math.Max(TellingDates, LeastSure * rowsByDay.Count);

    public static int Swapped(int day) => new DaySpan(DateOnly.FromDayNumber(day)).Swapped?.First.DayNumber ?? day;

    /// <summary>
    /// In a sorted file, the rows that fit between the sure dates around them only when changed back; none where chance
    /// could explain them. The fault is partial if other rows fit only as they are written.
    /// </summary>
    public (List<SampledRow> Misplaced, bool IsPartial) AmongNeighbours()
    {
        var misplaced = new List<SampledRow>();
        var inPlace = 0;
        var adrift = 0;
        var before = rows.FindIndex(row => IsSure(row.Day));
        for (int after; (after = rows.FindIndex(before + 1, row => IsSure(row.Day))) >= 0; before = after)
        {
            var first = Math.Min(rows[before].Day, rows[after].Day);
            var last = Math.Max(rows[before].Day, rows[after].Day);
            bool Fits(int day) => day >= first && day <= last;
            for (var at = before + 1; at < after && last - first <= WidestGapDays; at++)
            {
                var (asWritten, changedBack) = (Fits(rows[at].Day), Fits(Swapped(rows[at].Day)));
                inPlace += asWritten && !changedBack ? 1 : 0;
                adrift += !asWritten && !changedBack ? 1 : 0;
                if (changedBack && !asWritten)
                {
                    misplaced.Add(rows[at]);
                }
            }
        }

        var isTelling = misplaced.Count > MisplacedPerAdrift * adrift
            && misplaced.DistinctBy(row => row.Day).Count() >= TellingDates;
        return isTelling ? (misplaced, misplaced.Count < NearlyAll * (misplaced.Count + inPlace)) : ([], false);
    }

    /// <summary>
    /// A row outside the months of the sure dates, where nearly all such rows would fill days that are missing.
    /// </summary>
    public SampledRow? OutOfRange()
    {
        var (first, last) = (sure.Min() - MarginDays, sure.Max() + MarginDays);
        bool IsInside(int day) => day >= first && day <= last;
        var outside = rowsByDay.Keys.Where(day => !IsInside(day)).ToList();
        var fitting = outside.FindAll(day => IsInside(Swapped(day)) && !rowsByDay.ContainsKey(Swapped(day))).ToHashSet();
        var isTelling = fitting.Count >= Math.Max(TellingDates, NearlyAll * outside.Count);
        return isTelling ? rows.Find(row => fitting.Contains(row.Day)) : null;
    }

    /// <summary>For a file that is only roughly sorted, as by the day of the report.</summary>
    public SampledRow? OutOfOrder()
    {
        var asWritten = 0L;
        var changedBack = 0L;
        for (var at = 1; at < rows.Count; at++)
        {
            asWritten += Math.Abs(rows[at].Day - rows[at - 1].Day);
            changedBack += Math.Abs(Swapped(rows[at].Day) - Swapped(rows[at - 1].Day));
        }

        var isTelling = asWritten > StepShortening * changedBack
            && rowsByDay.Keys.Count(day => Swapped(day) != day) >= TellingDates;
        return isTelling ? rows.Find(row => Swapped(row.Day) != row.Day) : null;
    }

    /// <summary>
    /// For whole years in no order. Of 3 May and 5 March, the sure dates say which has the busier month and weekday. This
    /// is a sign test of whether the other has more rows, weighted by the log ratio, so that no burst can sway it.
    /// </summary>
    public SampledRow? AgainstRhythm()
    {
        var rhythm = new Rhythm(sure, rowsByDay);
        var (first, last) = (sure.Min(), sure.Max());
        var agreement = 0.0;
        var variance = 0.0;
        (double Vote, int Day) strongest = default;
        foreach (var (day, count) in rowsByDay)
        {
            var twin = Swapped(day);

            // Unknown days are often written as the first of their month.
            var isFair = day >= first && day <= last && twin >= first && twin <= last
                && DateOnly.FromDayNumber(day) is { Day: > 1, Month: > 1 };
            if (isFair && count > rowsByDay.GetValueOrDefault(twin))
            {
                var vote = Math.Log(rhythm.Of(day) / rhythm.Of(twin));
                agreement += vote;
                variance += vote * vote;
                strongest = vote < strongest.Vote ? (vote, day) : strongest;
            }
        }

        return agreement < -TellingDeviations * Math.Sqrt(variance) ? rows.Find(row => row.Day == strongest.Day) : null;
    }

    private static bool IsSure(int day) => DateOnly.FromDayNumber(day).Day > DaySpan.MonthsInYear;

    /// <summary>How busy a day should be, up to a factor, by the sure rows of its month and of its weekday.</summary>
    private sealed class Rhythm
    {
        private const int DaysInWeek = 7;

        private readonly Dictionary<int, int> byMonth = [];
        private readonly int[] byWeekday = new int[DaysInWeek];

        public Rhythm(List<int> sure, Dictionary<int, int> rowsByDay)
        {
            foreach (var day in sure)
            {
                byMonth[MonthOf(day)] = byMonth.GetValueOrDefault(MonthOf(day)) + rowsByDay[day];
                byWeekday[day % DaysInWeek] += rowsByDay[day];
            }
        }

        public double Of(int day)
        {
            var date = DateOnly.FromDayNumber(day);
            var sureDays = DateTime.DaysInMonth(date.Year, date.Month) - DaySpan.MonthsInYear;
            return (byMonth.GetValueOrDefault(MonthOf(day)) + 1.0) / sureDays * (byWeekday[day % DaysInWeek] + 1);
        }

        /// <summary>The day before its month begins.</summary>
        private static int MonthOf(int day) => day - DateOnly.FromDayNumber(day).Day;
    }
}

using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>
/// The clauses that may choose a stretch of time, such as <c>date&lt;=2023-06-30</c> or <c>year=2023</c>. The days that
/// they leave out are no zeros: they are outside the recording.
/// </summary>
internal sealed class DateClauses
{
    private readonly Condition[][] clauses;
    private readonly int[] dayColumns;

    /// <summary>The clauses on dates and years.</summary>
    private readonly int[] onYears;

    /// <summary>Those, and the ones on months, weeks and quarters, which may choose a season of every year.</summary>
    private readonly int[] onAny;

    public DateClauses(Dataset data, RowFilter filter, DateFields dates)
    {
        clauses = filter.Clauses;
        dayColumns = dates.DayColumns;
        DatePart? ScaleOf(int clause) => clauses[clause][0] switch
        {
            { Comparison: ClockComparison } => null,
            { Comparison: DateComparison } => DatePart.Year,
            { Column: var column } when column == dayColumns[0] => DatePart.Year,
            { Column: var column } => PartNames.Of(data.Columns[column]),
        };
        onAny = [.. Enumerable.Range(0, clauses.Length).Where(clause => ScaleOf(clause) <= DatePart.Week)];
        onYears = Array.FindAll(onAny, clause => ScaleOf(clause) == DatePart.Year);
    }

    public bool Any => onAny.Length > 0;

    public void Enter(DaySpan date, RowTest test, DayTotals years, DayTotals any)
    {
        years.Add(date, AllMet(onYears, test));
        any.Add(date, AllMet(onAny, test));
    }

    /// <summary>The days let through, and the runs within them that are not.</summary>
    public (DateSpan Days, List<DateSpan> Skipped) Settle(DayTotals years, DayTotals any)
    {
        // "Every July" is a season to predict, not a record with gaps. "July 2023" is a stretch.
        var runs = any.KeptRuns(AreOwn(onAny)) is [_] single ? single : years.KeptRuns(AreOwn(onYears));
        var days = runs.Count == 0 ? SourceTraits.Plain.Days : new DateSpan(runs[0].First, runs[^1].Last);
        var skipped = runs.Zip(
            runs.Skip(1), (before, after) => new DateSpan(before.Last.AddDays(1), after.First.AddDays(-1)));
        return (any.HasOnlyDays && runs.Count > 0 ? WithStatedEnds(days) : days, [.. skipped]);
    }

    private static bool AllMet(int[] chosen, RowTest test)
    {
        foreach (var clause in chosen)
        {
            if (!test.Met[clause])
            {
                return false;
            }
        }

        return true;
    }

    private bool AreOwn(int[] chosen) => Array.TrueForAll(chosen, clause => dayColumns.Contains(clauses[clause][0].Column));

    /// <summary>
    /// Where the only clauses are bounds on the time's own column, they say exactly where the stretch ends.
    /// </summary>
    private DateSpan WithStatedEnds(DateSpan seen)
    {
        var (first, last) = (DateOnly.MinValue.DayNumber, DateOnly.MaxValue.DayNumber);
        foreach (var clause in onAny.Select(index => clauses[index]))
        {
            if (clause is not [{ Comparison: DateComparison { WholeDay.DayNumber: var day }, IsNegated: false } bound]
                || bound.Column != dayColumns[0])
            {
                return seen;
            }

            first = bound.Operator[0] == '<' ? first : Math.Max(first, day + (bound.Operator == ">" ? 1 : 0));
            last = bound.Operator[0] == '>' ? last : Math.Min(last, day - (bound.Operator == "<" ? 1 : 0));
        }

        return new DateSpan(DateOnly.FromDayNumber(first), DateOnly.FromDayNumber(last));
    }
}

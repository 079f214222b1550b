using static GeoIntensity.Messages.Phrases;

namespace GeoIntensity.Periods;

/// <summary>The periods that a run uses, oldest first, and the one that it predicts.</summary>
internal sealed record Timeline
{
    private const double MostUnrecorded = 0.1;

    private Timeline(DateBins declared, Recording? recording) => (Declared, Recording, Bins) = (declared, recording, declared);

    /// <summary>Null for undated events.</summary>
    public Recording? Recording { get; }

    /// <summary>Bins that let through these periods and nothing else.</summary>
    public DateBins Bins { get; private init; }

    public int Count { get; private init; } = 1;

    /// <summary>The number that <see cref="Bins"/> gives the oldest period.</summary>
    public int FirstNumber => Bins.NumberOf(Bins.Window.First);

    /// <summary>Empty for undated events.</summary>
    public IReadOnlyList<DateSpan> Periods { get; private init; } = [];

    public DateSpan? Next { get; private init; }

    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>Days in each period and then in the next; null where there is only one length.</summary>
    public double[]? Lengths => Bins.Period is null ? null : [.. Periods.Select(period => (double)period.Days), Next!.Value.Days];

    /// <summary>Whether counts made with the declared bins would include stray rows.</summary>
    public bool SharesPeriodWithStrays => Recording?.Strays.Exists(stray => (uint)(Declared.NumberOf(DateOnly.FromDayNumber(stray.Day)) - FirstNumber) < Count) == true;

    private DateBins Declared { get; }

    public static Timeline Plan(DateBins declared, Recording? recording)
    {
        var timeline = new Timeline(declared, recording);
        if (recording is not { Span: var span })
        {
            return timeline;
        }

        if (declared.Period is not { } period)
        {
            return timeline with { Bins = declared with { Window = span }, Periods = [span], Next = Between(span.Last.DayNumber + 1, span.Last.DayNumber + span.Days) };
        }

        DateSpan Whole(int number) => Between(period.FirstDayOf(number, span.First), period.FirstDayOf(number + 1, span.First) - 1);
        var notes = new List<string>();
        bool IsLeftOut(int number, string which)
        {
            var whole = Whole(number);
            int recorded = Overlap(whole, span).Days;
            bool isPartial = whole.Days - recorded > (MostUnrecorded * whole.Days) + 1e-9;
            if (isPartial)
            {
                notes.Add(Say($"The {which} period, {whole}, is left out: recording covers only {recorded} of its {whole.Days} days."));
            }

            return isPartial;
        }

        int first = period.NumberOf(span.First, span.First), last = period.NumberOf(span.Last, span.First);
        first += IsLeftOut(first, "first") ? 1 : 0;
        last -= last >= first && IsLeftOut(last, "last") ? 1 : 0;
        if (last < first)
        {
            throw BadInput($"Recording ran from {span}, which covers no whole period ({period.Name}). Choose a shorter --period, or give --from and --to if it ran for longer.");
        }

        // Only declared dates shorten a period: a quiet first or last day was still recorded.
        DateSpan[] periods = [.. Enumerable.Range(first, last - first + 1).Select(number => Overlap(Whole(number), declared.Window))];
        return timeline.With(periods, Whole(last + 1)) with { Notes = notes };
    }

    /// <summary>At most so many of the latest periods.</summary>
    public Timeline Latest(int? count) => count < Count
        ? With([.. Periods.Skip(Count - count.Value)], Next!.Value) with { Notes = [.. Notes, Say($"--history leaves out the {Count - count:N0} oldest of {Count:N0} periods.")] }
        : this;

    /// <summary>The periods before the last so many.</summary>
    public Timeline WithoutLast(int count) => count == 0 ? this : With([.. Periods.Take(Count - count)], Periods[Count - count]);

    private static DateSpan Between(int firstDay, int lastDay)
    {
        int end = DateOnly.MaxValue.DayNumber;
        return new DateSpan(DateOnly.FromDayNumber(Math.Min(firstDay, end)), DateOnly.FromDayNumber(Math.Min(lastDay, end)));
    }

    private static DateSpan Overlap(DateSpan a, DateSpan b) => Between(Math.Max(a.First.DayNumber, b.First.DayNumber), Math.Min(a.Last.DayNumber, b.Last.DayNumber));

    private Timeline With(DateSpan[] periods, DateSpan next) => this with
    {
        Bins = Declared with { Window = Overlap(new DateSpan(periods[0].First, periods[^1].Last), Recording!.Span) },
        Count = periods.Length,
        Periods = periods,
        Next = next,
    };
}

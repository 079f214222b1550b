using GeoIntensity.Messages;

namespace GeoIntensity.Periods;

/// <summary>When recording ran.</summary>
internal sealed record Recording
{
    /// <summary>From its first day to its last.</summary>
    public required DateSpan Span { get; init; }

    /// <summary>Days outside these are known not to count. Those from them to the span may just be quiet.</summary>
    public required DateSpan Limits { get; init; }

    public required CountedDays Days { get; init; }

    public DateGrain Grain { get; init; } = DateGrain.Days;

    public bool StartIsKnown => Limits.First != DateOnly.MinValue;

    public bool EndIsKnown => Limits.Last != DateOnly.MaxValue;

    /// <summary>As declared, or else from the first date to the last.</summary>
    /// <param name="dates">At least one, earliest first.</param>
    /// <param name="schedule">What was declared.</param>
    public static Recording Of(List<DatedRows> dates, Schedule schedule)
    {
        var allowed = dates.FindAll(date => date.Span.Meets(schedule.Window));
        if (allowed.Count == 0)
        {
            throw PeriodMessages.NoDateInWindow(SpanOf(dates));
        }

        var seen = SpanOf(allowed);
        return new Recording
        {
            Span = new DateSpan(schedule.From ?? seen.First, schedule.To ?? seen.Last),
            Limits = schedule.Window,
            Days = schedule.Bins().Days,
        };
    }

    public static DateSpan SpanOf(List<DatedRows> dates) => Spans.Between(dates[0].Day, dates.Max(date => date.LastDay));

    public Recording Without(params IEnumerable<DateSpan> unrecorded) => this with { Days = Days.Without(unrecorded) };

    /// <summary>With its known ends moved inwards.</summary>
    public Recording Within(DateSpan span) => this with
    {
        Span = span,
        Limits = new DateSpan(StartIsKnown ? span.First : Limits.First, EndIsKnown ? span.Last : Limits.Last),
    };

    /// <summary>With other ends, but for those that are known.</summary>
    public Recording Over(DateSpan span) => this with
    {
        Span = new DateSpan(StartIsKnown ? Span.First : span.First, EndIsKnown ? Span.Last : span.Last),
    };
}

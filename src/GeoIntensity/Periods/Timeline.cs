using GeoIntensity.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity.Periods;

/// <summary>The periods that a run uses, oldest first, and those that follow them.</summary>
internal sealed record Timeline
{
    /// <summary>A first or last period that lacks more than this share of its days is left out.</summary>
    public const double MostUnrecorded = 0.1;

    private Timeline(DateBins bins, Recording? recording)
    {
        Bins = bins;
        Recording = recording;
    }

    /// <summary>Null for undated events.</summary>
    public Recording? Recording { get; }

    /// <summary>Bins that let through these periods and nothing else.</summary>
    public DateBins Bins { get; private init; }

    public int Count => Math.Max(1, Periods.Count);

    /// <summary>The number that <see cref="Bins"/> gives the oldest period.</summary>
    public int FirstNumber => Bins.NumberOf(Bins.Window.First);

    /// <summary>Empty for undated events.</summary>
    public IReadOnlyList<DateSpan> Periods { get; private init; } = [];

    /// <summary>For each of <see cref="Periods"/>, the days whose events count; 0 where it is wholly unrecorded.</summary>
    public IReadOnlyList<double> RecordedDays { get; private init; } = [];

    public DateSpan? Next => Ahead(1) is [var next] ? next : null;

    /// <summary>What was left out.</summary>
    public IReadOnlyList<Diagnostic> Findings { get; private init; } = [];

    public static Timeline Plan(DateBins declared, Recording? recording, bool keepsPartialEnd = false)
    {
        if (recording is not { Span: var span })
        {
            return new Timeline(declared, null);
        }

        var timeline = new Timeline(declared with { Origin = span.First, Days = recording.Days }, recording);
        timeline = declared.Period is { } period ? timeline.CutInto(period, keepsPartialEnd) : timeline.With([span]);
        return timeline.RecordedDays.Any(days => days > 0) ? timeline : throw PeriodMessages.NoDayRecorded(span);
    }

    /// <summary>Whether so much of a period lies outside the recording that it is left out.</summary>
    public static bool IsPartial(DateSpan period, DateSpan recording) =>
        period.Days - (period.Overlap(recording)?.Days ?? 0) > (MostUnrecorded * period.Days) + 1e-9;

    /// <summary>
    /// The periods after the record; none for undated events. Without a period, each is as long as the time that was
    /// recorded, so that the counts need no scaling.
    /// </summary>
    public DateSpan[] Ahead(int periods)
    {
        if (Periods is not [.., var last])
        {
            return [];
        }

        var steps = Enumerable.Range(1, periods);
        if (Bins.Period is { } period)
        {
            return [.. steps.Select(step => period.SpanOf(Bins.NumberOf(last.First) + step, Bins.Origin))];
        }

        long days = last.Days - Bins.Days.Unrecorded.Sum(gap => gap.Overlap(last)?.Days ?? 0);
        int end = last.Last.DayNumber;
        return [.. steps.Select(step => Spans.Between(end + ((step - 1) * days) + 1, end + (step * days)))];
    }

    /// <summary>The record's periods and so many after them, each with the days that count.</summary>
    public DatedPeriod[] Dated(int ahead)
    {
        static DatedPeriod Of(DateSpan span, double days, bool hasGap) =>
            new() { First = span.First, Last = span.Last, RecordedDays = days, HasGap = hasGap };

        var recorded = Periods.Select((span, period) => Of(span, RecordedDays[period], HasGap(period)));
        return [.. recorded, .. Ahead(ahead).Select(span => Of(span, Bins.Days.KeptWeekdaysIn(span), hasGap: false))];
    }

    /// <summary>Whether recording paused in a period. The tenth that a first or last period may lack is no pause.</summary>
    public bool HasGap(int period) =>
        period < Periods.Count && Periods[period].Overlap(Recording!.Span) is { } days && Bins.Days.HasGapIn(days);

    /// <summary>At most so many of the latest periods.</summary>
    public Timeline Latest(int? count)
    {
        if (count is not { } kept || kept >= Count)
        {
            return this;
        }

        var note = PeriodMessages.HistoryLeavesOut(Count - kept, Count);
        return With([.. Periods.TakeLast(kept)]) with { Findings = [.. Findings, note] };
    }

    /// <summary>The periods before the last so many.</summary>
    public Timeline WithoutLast(int count) => count == 0 ? this : With([.. Periods.SkipLast(count)]);

    /// <summary>Some of the recording's days, as one period.</summary>
    public Timeline Only(DateSpan days) =>
        (this with { Bins = Bins with { Period = null, NeedsDates = true }, Findings = [] }).With([days]);

    private Timeline CutInto(Period period, bool keepsPartialEnd)
    {
        var span = Recording!.Span;
        var findings = new List<Diagnostic>();
        bool IsLeftOut(int number, bool isFirst)
        {
            var whole = period.SpanOf(number, span.First);
            if (!IsPartial(whole, span))
            {
                return false;
            }

            findings.Add(PeriodMessages.PartialLeftOut(isFirst, whole, whole.Overlap(span)!.Value.Days));
            return true;
        }

        int first = period.NumberOf(span.First, span.First);
        int last = period.NumberOf(span.Last, span.First);
        first += IsLeftOut(first, isFirst: true) ? 1 : 0;
        bool endsEarly = keepsPartialEnd && IsPartial(period.SpanOf(last, span.First), span);
        last -= last >= first && !endsEarly && IsLeftOut(last, isFirst: false) ? 1 : 0;
        if (last < first)
        {
            throw PeriodMessages.NoWholePeriod(span, period.Name);
        }

        // Only known limits shorten a period: a quiet first or last day was still recorded.
        var limits = endsEarly ? Recording.Limits with { Last = span.Last } : Recording.Limits;
        var numbers = Enumerable.Range(first, last - first + 1);
        var periods = numbers.Select(number => period.SpanOf(number, span.First).Overlap(limits)!.Value);
        return With([.. periods]) with { Findings = findings };
    }

    private Timeline With(DateSpan[] periods)
    {
        var all = new DateSpan(periods[0].First, periods[^1].Last);
        return this with
        {
            Bins = Bins with { Window = all.Overlap(Recording!.Span) ?? all },
            Periods = periods,
            RecordedDays = Array.ConvertAll(periods, period => (double)Bins.Days.CountIn(period)),
        };
    }
}

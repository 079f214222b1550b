using GeoIntensity.Messages;

namespace GeoIntensity.Periods;

/// <summary>What the user says of time, before any date has been seen.</summary>
internal sealed record Schedule
{
    /// <summary>Null where all events are one period.</summary>
    public Period? Period { get; init; }

    /// <summary>The first day of recording.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last day of recording.</summary>
    public DateOnly? To { get; init; }

    public IReadOnlyList<DateSpan> Unrecorded { get; init; } = [];

    /// <summary>Whether days without a row are zeros, however unlikely.</summary>
    public bool SilenceIsZero { get; init; }

    /// <summary>Whether a last period with days still to come is kept, as far as it goes.</summary>
    public bool KeepsPartialEnd { get; init; }

    public DateSpan Window => new(From ?? DateOnly.MinValue, To ?? DateOnly.MaxValue);

    /// <summary>The bins of the first pass.</summary>
    public DateBins Bins()
    {
        if (Unrecorded.Any(span => span.First > span.Last))
        {
            throw PeriodMessages.UnrecordedReversed();
        }

        return new DateBins
        {
            Period = Period,
            Window = Window,
            Origin = Window.First,
            Days = CountedDays.All.Without(Unrecorded),
            NeedsDates = Period is not null || From is not null || To is not null || Unrecorded.Count > 0,
        };
    }
}

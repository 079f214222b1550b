using System.Runtime.CompilerServices;

namespace GeoIntensity.Periods;

/// <summary>How a pass over the events sorts their dates.</summary>
internal sealed record DateBins
{
    private const int Week = 7;

    /// <summary>Null puts every date in period 0.</summary>
    public Period? Period { get; init; }

    /// <summary>Rows dated outside it are filtered.</summary>
    public DateSpan Window { get; init; } = Spans.Always;

    /// <summary>The day from which periods of so many days are counted.</summary>
    public DateOnly Origin { get; init; }

    /// <summary>Rows of unrecorded days are filtered.</summary>
    public CountedDays Days { get; init; } = CountedDays.All;

    /// <summary>Whether a row without a date is invalid.</summary>
    public bool NeedsDates { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(DateOnly date) => Period?.NumberOf(date, Origin) ?? 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Keeps(DateOnly date) => Window.Holds(date) && Days.IsRecorded(date);

    /// <summary>The day by which a row is counted that stands for several; null where all of them are left out.</summary>
    public DateOnly? DayOf(DateSpan dates)
    {
        // As in ISO 8601, a week belongs where most of its days do.
        var middle = dates.Middle();
        if (GoesByMiddle(dates))
        {
            return Keeps(middle) ? middle : null;
        }

        return Days.IsRecorded(middle) ? Window.Overlap(dates)?.First : null;
    }

    /// <summary>Whether a row that stands for these days could belong to any of several periods.</summary>
    public bool IsTooVague(DateSpan dates) => !GoesByMiddle(dates) && Period?.Splits(dates.First, dates.Last) == true;

    public bool GoesByMiddle(DateSpan dates) => dates.Days <= Week && Period?.MeanDays >= Week;
}

using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>What the user has said about a column's dates.</summary>
internal sealed record DateRules
{
    public DatePattern? Pattern { get; private init; }

    /// <summary>Whether day and month have changed places wherever they could; null leaves it to the evidence.</summary>
    public bool? AreSwapped { get; private init; }

    /// <summary>Whether times without an offset are in UTC.</summary>
    public bool AreInUtc { get; private init; }

    /// <summary>The first month of a written year; null where the user has not said.</summary>
    public int? YearStarts { get; private init; }

    public DayOfWeek WeekStarts { get; private init; } = DayOfWeek.Monday;

    public LocalZone? Zone { get; private init; }

    /// <param name="options">The user's choices.</param>
    /// <param name="withFormat">Whether the column is one that the time format is meant for.</param>
    public static DateRules Of(ReadOptions options, bool withFormat)
    {
        if (options is not EventReadOptions events)
        {
            return new DateRules();
        }

        if (events.YearStarts is < 1 or > DaySpan.MonthsInYear)
        {
            throw TimeOptionMessages.NoSuchMonth(events.YearStarts.Value);
        }

        var rules = new DateRules
        {
            YearStarts = events.YearStarts,
            WeekStarts = events.WeekStarts ?? DayOfWeek.Monday,
            Zone = events.TimeZone is { } zone ? LocalZone.Named(zone) : null,
        };
        return !withFormat || events.TimeFormat is not { } format ? rules : format.ToLowerInvariant() switch
        {
            "swapped" => rules with { AreSwapped = true },
            "as-written" => rules with { AreSwapped = false },
            "utc" => rules with { AreInUtc = true },
            _ => rules with { Pattern = new DatePattern(format) },
        };
    }

    /// <summary>A calendar year or quarter, moved to the user's year that begins in it.</summary>
    public DaySpan? InUsersYear(DaySpan? span) => YearStarts is > 1 and var month ? span?.MonthsLater(month - 1) : span;
}

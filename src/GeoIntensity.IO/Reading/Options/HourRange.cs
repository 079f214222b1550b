using System.Globalization;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO;

/// <summary>A part of the day. It runs through midnight where it ends before it begins.</summary>
public sealed record HourRange
{
    /// <summary>The first moment.</summary>
    public required TimeOnly From { get; init; }

    /// <summary>The first moment after it. The same as <see cref="From"/> for the whole day.</summary>
    public required TimeOnly Until { get; init; }

    /// <summary>Reads <c>22-6</c>, which is 22:00 to 05:59, or <c>7:30-9</c>.</summary>
    /// <param name="text">Two hours from 0 to 24, perhaps with minutes.</param>
    /// <exception cref="GeoIntensityException">It is no such range.</exception>
    public static HourRange Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var ends = text.Split(['-', '\u2013'], StringSplitOptions.TrimEntries).Select(ParseEnd).ToArray();
        return ends is [{ } from, { } until] && from != until
            ? new HourRange { From = OnClock(from), Until = OnClock(until) }
            : throw TimeOptionMessages.NoHourRange(text);
    }

    /// <summary>Whether a time of day lies in the range.</summary>
    /// <param name="time">The time.</param>
    public bool Contains(TimeOnly time) => From == Until || time.IsBetween(From, Until);

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => $"{Written(From)}-{(Until == TimeOnly.MinValue ? "24" : Written(Until))}";

    private static TimeSpan? ParseEnd(string text)
    {
        if (text is "24" or "24:00")
        {
            return TimeSpan.FromDays(1);
        }

        var isTime = TimeOnly.TryParseExact(text, ["%H", "H:mm"], CultureInfo.InvariantCulture, default, out var time);
        return isTime ? time.ToTimeSpan() : null;
    }

    private static TimeOnly OnClock(TimeSpan time) => TimeOnly.MinValue.Add(time);

    private static string Written(TimeOnly time) =>
        time.ToString(time.Minute == 0 ? "%H" : "H:mm", CultureInfo.InvariantCulture);
}

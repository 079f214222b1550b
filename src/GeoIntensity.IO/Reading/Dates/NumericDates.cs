namespace GeoIntensity.IO.Reading.Dates;

/// <summary>One way in which a bare number can be a date.</summary>
/// <param name="Description">What a note calls it.</param>
/// <param name="Read">The date of a number.</param>
/// <param name="IsTypical">Whether a number is of the size that suggests this way.</param>
internal sealed record NumericDates(string Description, Func<double, DateText> Read, Func<double, bool> IsTypical)
{
    private const double SecondsPerDay = 86_400;

    // Excel counts 1900 as a leap year, so its serials after February of that year count from here. A time a hair before midnight is rounding.
    public static NumericDates Excel { get; } = new(
        "Excel serial days", serial => new(serial >= 61 ? DaySpan.After(new DateOnly(1899, 12, 30), serial + 1e-8) : null), serial => serial is >= 10_000 and < 80_000);

    public static NumericDates EpochSeconds { get; } = Epoch("seconds", 1);

    public static NumericDates EpochMilliseconds { get; } = Epoch("milliseconds", 1e3);

    /// <summary>In order of preference: a column that fits a calendar form is hardly a count by chance.</summary>
    public static IReadOnlyList<NumericDates> All { get; } =
    [
        Calendar("years", number => new(number is >= 1000 and <= 2200 ? DaySpan.Year((int)number) : null)),
        Calendar("yyyyMM", number => new(number is >= 1800_00 and < 2200_00 ? DaySpan.Month((int)(number / 100), (int)(number % 100)) : null)),
        Calendar("yyyyMMdd", Compact),
        Calendar("day and month before a four-digit year", YearLast),
        Excel,
        EpochSeconds,
        EpochMilliseconds,
        Epoch("microseconds", 1e6),
        Epoch("nanoseconds", 1e9),
    ];

    private static NumericDates Calendar(string description, Func<long, DateText> read)
    {
        DateText Read(double number) => double.IsInteger(number) && number is > 0 and < 1e17 ? read((long)number) : default;
        return new(description, Read, number => Read(number).AnyReading is not null);
    }

    // Typical from 1973 to 2096, or as far before 1970. Zero is what programs write for no date.
    private static NumericDates Epoch(string unit, double perSecond) => new(
        $"{unit} since 1970, by the UTC day",
        count => new(count == 0 ? null : DaySpan.After(new DateOnly(1970, 1, 1), count / (perSecond * SecondsPerDay))),
        count => Math.Abs(count) / perSecond is >= 1e8 and < 4e9);

    // yyyyMMdd, and then hours, minutes, seconds and milliseconds as far as they go.
    private static DateText Compact(long number)
    {
        number /= number >= 1e16 ? 1000 : 1;
        var hour = 0L;
        while (number >= 1e8)
        {
            (number, hour) = Math.DivRem(number, 100);
        }

        return new(number is >= 1000_00_00 and < 2200_00_00 && hour <= 24 ? DaySpan.Day((int)(number / 10_000), (int)(number / 100 % 100), (int)(number % 100)) : null);
    }

    private static DateText YearLast(long number) => number is >= 1_00_0000 and < 32_00_0000 && number % 10_000 is >= 1900 and < 2100
        ? new(null, new OpenDate((int)(number / 1_000_000), (int)(number / 10_000 % 100), (int)(number % 10_000), '\0'))
        : default;
}

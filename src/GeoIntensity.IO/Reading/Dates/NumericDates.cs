using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>One way in which a bare number can be a date.</summary>
/// <param name="Description">What a note calls it.</param>
/// <param name="Read">The date of a number.</param>
/// <param name="IsTypical">Whether a number is of the size that suggests this way.</param>
internal sealed record NumericDates(string Description, Func<double, DateText> Read, Func<double, bool> IsTypical)
{
    /// <summary>Excel counts 1900 as a leap year, so only its serials from 1 March of that year are right.</summary>
    private const int FirstTrueSerial = 61;

    /// <summary>In days: a time a millisecond before midnight is rounding.</summary>
    private const double SerialRounding = 1e-8;

    private const int LastYear = 2200;

    private static readonly NumericDates ExcelFrom1904 = Serials("Excel serial days from 1904", new DateOnly(1904, 1, 1));

    public static NumericDates Excel { get; } = Serials("Excel serial days", new DateOnly(1899, 12, 30));

    public static NumericDates EpochSeconds { get; } = Epoch("seconds", 1);

    public static NumericDates EpochMilliseconds { get; } = Epoch("milliseconds", 1e3);

    /// <summary>Six digits could as well be yyMMdd, so only seven suggest Taiwan's years.</summary>
    public static NumericDates MinguoDays { get; } = Calendar("yyyMMdd", Minguo) with
    {
        IsTypical = number => number >= 100_00_00 && double.IsInteger(number) && Minguo((long)number).Known is not null,
    };

    /// <summary>In order of preference: a column that fits a calendar form is hardly a count by chance.</summary>
    public static IReadOnlyList<NumericDates> All { get; } =
    [
        Calendar("years", number => new(IsYear(number, 1000) ? DaySpan.Year((int)number) : null)),
        Calendar("yyyyMM", YearAndMonth),
        Calendar("yyyyMMdd", Compact) with { ClockOf = number => SplitCompact((long)number).Clock },
        Calendar("day and month before a four-digit year", YearLast),
        MinguoDays,
        Excel,
        EpochSeconds,
        EpochMilliseconds,
        Epoch("microseconds", 1e6),
        Epoch("nanoseconds", 1e9),
    ];

    /// <summary>The time of day in a number; null where it has none.</summary>
    public Func<double, Clock?> ClockOf { get; private init; } = _ => null;

    /// <summary>This way as a table means it: a workbook may have its own origin for serials.</summary>
    public NumericDates In(TableLayout table) => this == Excel && table.CountsDaysFrom1904 ? ExcelFrom1904 : this;

    private static NumericDates Serials(string description, DateOnly origin) => new(
        description,
        serial => new(serial >= FirstTrueSerial ? DaySpan.After(origin, serial + SerialRounding) : null),
        serial => serial is >= 10_000 and < 80_000)
    {
        ClockOf = serial => double.IsInteger(serial) ? null : Clock.OfDayFraction(serial + SerialRounding),
    };

    private static NumericDates Calendar(string description, Func<long, DateText> read)
    {
        DateText Read(double number) => double.IsInteger(number) && number is > 0 and < 1e17 ? read((long)number) : default;
        return new(description, Read, number => Read(number).AnyReading is not null);
    }

    // Typical from 1973 to 2096, or as far before 1970. Zero is what programs write for no date.
    private static NumericDates Epoch(string unit, double perSecond) => new(
        $"{unit} since 1970",
        count => new(count == 0 ? null : DaySpan.After(new DateOnly(1970, 1, 1), count / (perSecond * Clock.SecondsInDay))),
        count => Math.Abs(count) / perSecond is >= 1e8 and < 4e9)
    {
        ClockOf = count => new Clock(Clock.WithinDay((long)Math.Floor(count / perSecond)), Offset: 0),
    };

    private static bool IsYear(long number, int first) => (number >= first && number <= LastYear) || Eras.IsBuddhist(number);

    private static DateText YearAndMonth(long number) =>
        new(IsYear(number / 100, 1800) ? DaySpan.Month((int)(number / 100), (int)(number % 100)) : null);

    private static DateText Compact(long number)
    {
        var (day, hour, _) = SplitCompact(number);
        var isDate = IsYear(day / 10_000, 1000) && hour <= 24;
        return new(isDate ? DaySpan.Day(day / 10_000, day / 100 % 100, day % 100) : null);
    }

    // yyyyMMdd, and then hours, minutes, seconds and milliseconds as far as they go.
    private static (int Day, int Hour, Clock? Clock) SplitCompact(long number)
    {
        const long PastEightDigits = 100_000_000;
        const long WithMilliseconds = PastEightDigits * PastEightDigits;

        number /= number >= WithMilliseconds ? 1000 : 1;
        var hasTime = number >= PastEightDigits;
        int hour = 0, minute = 0, second = 0;
        for (; number >= PastEightDigits; number /= 100)
        {
            second = minute;
            minute = hour;
            hour = (int)(number % 100);
        }

        return ((int)number, hour, hasTime ? Clock.At(hour, minute, second) : null);
    }

    private static DateText YearLast(long number)
    {
        var year = (int)(number % 10_000);
        return number is >= 1_00_0000 and < 32_00_0000 && (year is >= 1900 and < 2100 || Eras.IsBuddhist(year))
            ? new(null, new OpenDate((int)(number / 1_000_000), (int)(number / 10_000 % 100), year, '\0'))
            : default;
    }

    private static DateText Minguo(long number) => number is >= 1_00_00 and < 1000_00_00
        ? new(Eras.Minguo((int)(number / 10_000), (int)(number / 100 % 100), (int)(number % 100)))
        : default;
}

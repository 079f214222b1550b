using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>Writes pandas's periods as dates. A period is stored as its number since the one around 1 January 1970.</summary>
internal static partial class PandasPeriods
{
    public const string Extension = "pandas.period";

    /// <summary>The missing value, and any period beyond the calendar, lies further from 1970 than this many days.</summary>
    private const int FurthestDays = 700_000;

    private const int DaysInLongestYear = 366;

    private static readonly DateOnly Epoch = new(1970, 1, 1);
    private static readonly string[] Weekdays = "SUN MON TUE WED THU FRI SAT".Split(' ');
    private static readonly string[] Months = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".Split(' ');

    /// <summary>Stores a period by its number. Null for a frequency that is not known.</summary>
    public static Action<Row, int, long>? SetterFor(string? metadata)
    {
        using var document = JsonDocument.Parse(metadata ?? "{}");
        var frequency = Frequency().Match(document.RootElement.Member("freq"u8).Text());
        var isSingle = frequency.Groups["multiple"].Value is "" or "1";

        // The anchor is the weekday that ends a week, or the month that ends a year.
        var anchor = frequency.Groups["anchor"].Value;
        var lastWeekday = Math.Max(0, Array.IndexOf(Weekdays, anchor));
        var monthsEarly = Array.IndexOf(Months, anchor) is >= 0 and var month ? 11 - month : 0;
        return frequency.Groups["unit"].Value switch
        {
            "Y" or "A" or "YE" => OfMonths(12, monthsEarly, isSingle),
            "Q" or "QE" => OfMonths(3, monthsEarly, isSingle),
            "M" or "ME" => OfMonths(1, 0, isSingle),
            "W" => OfDays(week => (7 * week) - 10 + lastWeekday),
            "B" => OfDays(day => (7 * Math.Floor((day + 3) / 5)) + Modulo(day + 3, 5) - 3),
            "D" => OfDays(day => day),
            "h" or "H" => OfSeconds(3600),
            "min" or "T" => OfSeconds(60),
            "s" or "S" => OfSeconds(1),
            "ms" or "L" => OfSeconds(1e-3),
            "us" or "U" => OfSeconds(1e-6),
            "ns" or "N" => OfSeconds(1e-9),
            _ => null,
        };
    }

    private static double Modulo(double number, int divisor) => number - (divisor * Math.Floor(number / divisor));

    /// <summary>A month, quarter or year of the calendar is written as such, and any other span as its first day.</summary>
    private static Action<Row, int, long> OfMonths(int length, int monthsEarly, bool isSingle) => (row, field, number) =>
    {
        if (Math.Abs((double)number) * length * DaysInLongestYear / 12 > FurthestDays)
        {
            return;
        }

        var first = Epoch.AddMonths(((int)number * length) - monthsEarly);
        var isOfCalendar = isSingle && monthsEarly % length == 0;
        row.SetText(field, (isOfCalendar ? length : 0) switch
        {
            1 => first.ToString("yyyy-MM", CultureInfo.InvariantCulture),
            3 => FormattableString.Invariant($"{first:yyyy}-Q{(first.Month + 2) / 3}"),
            12 => first.ToString("yyyy", CultureInfo.InvariantCulture),
            _ => first.ToString("O", CultureInfo.InvariantCulture),
        });
    };

    private static Action<Row, int, long> OfDays(Func<double, double> firstDayOf) => (row, field, number) =>
    {
        if (firstDayOf(number) is > -FurthestDays and < FurthestDays and var days)
        {
            row.SetFormatted(field, Epoch.AddDays((int)days), "O");
        }
    };

    private static Action<Row, int, long> OfSeconds(double secondsEach) => (row, field, number) =>
    {
        var seconds = Math.Floor(number * secondsEach);
        if (number != long.MinValue && Math.Abs(seconds / TimeSpan.SecondsPerDay) < FurthestDays)
        {
            row.SetClockTime(field, Epoch.ToDateTime(TimeOnly.MinValue).AddSeconds(seconds));
        }
    };

    [GeneratedRegex(@"^(?<multiple>\d*)(?<unit>[A-Za-z]+)(-(?<anchor>[A-Z]{3}))?$")]
    private static partial Regex Frequency();
}

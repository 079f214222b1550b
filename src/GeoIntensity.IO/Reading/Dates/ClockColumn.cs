using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Reads a column that holds the time of day alone. A bare number such as 930 or 0.75 starts a survey of the column. Safe
/// for concurrent use.
/// </summary>
internal sealed class ClockColumn
{
    private readonly Dataset data;
    private readonly int column;
    private readonly Lazy<NumericClock> numeric;

    public ClockColumn(Dataset data, int column)
    {
        this.data = data;
        this.column = column;
        numeric = new(Survey);
    }

    public Clock? Read(Row row) =>
        TryReadNumber(row, out var number) ? numeric.Value.Read(number) : ClockText.Parse(row.Chars(column));

    private bool TryReadNumber(Row row, out double value)
    {
        if (row.TryGetNumber(column, out value))
        {
            return true;
        }

        var isNumber = NumberText.TryParsePlain(row.Bytes(column), out var number);
        value = number.Value;
        return isNumber;
    }

    private NumericClock Survey()
    {
        // A day has 1,440 minutes, so this many distinct values show the form. The first rows of a sorted file may not.
        const int EnoughValues = 500;
        var numbers = new HashSet<double>();
        foreach (var row in data.Read(column).TakeWhile(_ => numbers.Count < EnoughValues))
        {
            if (TryReadNumber(row, out var number))
            {
                numbers.Add(number);
            }
        }

        // One stand-in, such as 99 for an unknown hour, must not decide. Ties go to the earlier form.
        int Misfits(NumericClock form) => numbers.Count(number => form.Read(number) is null);
        var allowed = NumericClock.All.Min(Misfits) + (numbers.Count > 3 ? 1 : 0);
        var best = NumericClock.All.First(form => Misfits(form) <= allowed);
        data.Notes.Add(DateReadingMessages.NumbersAreTimes(data.Columns[column], best.Description));
        return best;
    }

    private sealed record NumericClock(string Description, Func<double, Clock?> Read)
    {
        /// <summary>In days: half a second, which spreadsheets round away.</summary>
        private const double Rounding = 0.5 / Clock.SecondsInDay;

        public static NumericClock[] All { get; } =
        [
            Whole("hours", number => number <= 24 ? Clock.At(number, 0, 0) : null),
            Whole("HHmm", number => Clock.At(number / 100, number % 100, 0)),
            Whole("HHmmss", number => Clock.At(number / 10_000, number / 100 % 100, number % 100)),
            new("fractions of a day", number => number is >= 0 and < 1 ? Clock.OfDayFraction(number + Rounding) : null),
            new("HH.mm", number => number is >= 0 and <= 24 ? Dotted(number * 100) : null),
            new("decimal hours", number => number is >= 0 and < 24 ? Clock.OfDayFraction((number / 24) + Rounding) : null),
        ];

        private static NumericClock Whole(string description, Func<int, Clock?> read) => new(
            description,
            number => double.IsInteger(number) && number is >= 0 and <= 24_00_00 ? read((int)number) : null);

        private static Clock? Dotted(double hundredths)
        {
            var whole = (int)Math.Round(hundredths);
            return Math.Abs(hundredths - whole) < 1e-6 ? Clock.At(whole / 100, whole % 100, 0) : null;
        }
    }
}

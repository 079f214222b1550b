using System.Globalization;

namespace GeoIntensity.IO.Reading.Tables;

/// <summary>Stores the values of typed formats in a row, each kind in one form whatever the format.</summary>
internal static class TypedValues
{
    public static void SetValue(this Row row, int column, object? value)
    {
        switch (value)
        {
            case null or DBNull:
                break;
            case double or decimal:
                row.SetNumber(column, Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case int or short or byte or sbyte or ushort or uint:
                row.SetSmallWhole(column, Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case long whole:
                row.SetWhole(column, whole);
                break;
            case ulong whole:
                row.SetWhole(column, whole);
                break;
            case float single:
                row.SetShortFloat(column, single);
                break;
            case DateTime { Kind: DateTimeKind.Utc } instant:
                row.SetUtcTime(column, instant);
                break;
            case DateTime time:
                row.SetClockTime(column, time);
                break;
            case DateTimeOffset instant:
                row.SetZonedTime(column, instant);
                break;
            case DateOnly day:
                row.SetFormatted(column, day, "O");
                break;
            case TimeOnly time:
                row.SetTimeOfDay(column, time);
                break;
            case bool flag:
                row.SetBoolean(column, flag);
                break;
            case byte[] bytes:
                row.SetText(column, Convert.ToHexString(bytes));
                break;
            default:
                row.SetText(column, Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    /// <summary>For a whole number of up to 32 bits, which a double holds exactly.</summary>
    public static void SetSmallWhole(this Row row, int column, long value)
    {
        row.SetNumber(column, value);
        row.SetKind(column, FieldKind.Whole);
    }

    /// <summary>As text, which keeps every digit of a long id or an H3 index.</summary>
    public static void SetWhole<T>(this Row row, int column, T value)
        where T : IUtf8SpanFormattable
    {
        row.SetFormatted(column, value);
        row.SetKind(column, FieldKind.Whole);
    }

    /// <summary>As the shortest decimal that rounds to it, so that 0.1 stays 0.1.</summary>
    public static void SetShortFloat(this Row row, int column, float value)
    {
        // Times these powers a float stays exact. Trying them is several times as fast as going through text.
        const double LargestPower = 1e12;
        const float FirstWithoutFraction = 1 << 23;
        for (var power = 1.0; power <= LargestPower && Math.Abs(value) < FirstWithoutFraction; power *= 10)
        {
            var rounded = Math.Round(value * power) / power;
            if ((float)rounded == value)
            {
                row.SetNumber(column, rounded);
                return;
            }
        }

        Span<byte> text = stackalloc byte[32];
        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        row.SetNumber(column, double.Parse(text[..length], CultureInfo.InvariantCulture));
    }

    public static void SetBoolean(this Row row, int column, bool value)
    {
        row.SetText(column, value ? "true"u8 : "false"u8);
        row.SetKind(column, FieldKind.Boolean);
    }

    /// <summary>A time in no zone. Midnight is the bare day, since that is how most programs store a date.</summary>
    public static void SetClockTime(this Row row, int column, DateTime time)
    {
        if (time.TimeOfDay == TimeSpan.Zero)
        {
            row.SetFormatted(column, DateOnly.FromDateTime(time), "O");
        }
        else
        {
            row.SetFormatted(column, time, "s");
        }
    }

    public static void SetUtcTime(this Row row, int column, DateTime instant)
    {
        Span<byte> text = stackalloc byte[20];
        instant.TryFormat(text, out _, "s", CultureInfo.InvariantCulture);
        text[^1] = (byte)'Z';
        row.SetText(column, text);
    }

    public static void SetZonedTime(this Row row, int column, DateTimeOffset instant) =>
        row.SetFormatted(column, instant, "yyyy-MM-dd'T'HH:mm:sszzz");

    public static void SetTimeOfDay(this Row row, int column, TimeOnly time) => row.SetFormatted(column, time, "r");
}

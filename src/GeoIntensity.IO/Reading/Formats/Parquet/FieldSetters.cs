using System.Globalization;
using System.Numerics;
using System.Text.Unicode;
using GeoIntensity.IO.Reading.Tables;
using static System.Buffers.Binary.BinaryPrimitives;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>Stores one plain value of a column in a row.</summary>
internal delegate void FieldSetter(Row row, int field, ReadOnlySpan<byte> value);

/// <summary>Gives each of Parquet's types its form in a row.</summary>
internal static class FieldSetters
{
    private const long SecondsPerDay = 86_400;

    /// <summary>The Julian day of 1 January 1970, from which Impala's and Spark's 96-bit times are counted here.</summary>
    private const long EpochJulianDay = 2_440_588;

    /// <summary>Decimals of up to 38 digits are all that any writer makes.</summary>
    private const int LongestDecimalBytes = 32;

    private static readonly long EpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    /// <summary>Null for periods of an unknown length.</summary>
    public static FieldSetter? For(ParquetColumn column, ArrowField arrow, StoredClock clock)
    {
        // Parquet has no type for these, and holds them as bare numbers.
        var isBare = column is { Type: StoredType.Int64, Meaning: Meaning.None or Meaning.Integer };
        if (isBare && arrow.UnitsPerSecond is { } units)
        {
            return (row, field, value) => SetDuration(row, field, RoundedDown(Signed(value), units));
        }

        if (isBare && arrow.Extension == PandasPeriods.Extension)
        {
            var setPeriod = PandasPeriods.SetterFor(arrow.ExtensionMetadata);
            return setPeriod is null ? null : (row, field, value) => setPeriod(row, field, Signed(value));
        }

        return For(column, clock);
    }

    private static FieldSetter For(ParquetColumn column, StoredClock clock)
    {
        var perSecond = column.UnitsPerSecond;
        var scale = column.Scale;
        return (column.Type, column.Meaning) switch
        {
            (StoredType.Boolean, _) => (row, field, value) => row.SetBoolean(field, value[0] != 0),
            (StoredType.Float, _) => (row, field, value) => row.SetShortFloat(field, ReadSingleLittleEndian(value)),
            (StoredType.Double, _) => (row, field, value) => row.SetNumber(field, ReadDoubleLittleEndian(value)),
            (StoredType.Int96, _) => (row, field, value) => clock.Set(row, field, SecondsOfInt96(value)),
            (StoredType.Int32, Meaning.Date) => (row, field, value) => SetDay(row, field, Signed(value)),
            (StoredType.Int64, Meaning.Timestamp) =>
                (row, field, value) => clock.Set(row, field, RoundedDown(Signed(value), perSecond)),
            (StoredType.Int32 or StoredType.Int64, Meaning.Time) =>
                (row, field, value) => SetTimeOfDay(row, field, Signed(value) / perSecond),
            (StoredType.Int32 or StoredType.Int64, Meaning.Decimal) =>
                (row, field, value) => SetDecimal(row, field, Signed(value), scale),
            (_, Meaning.Decimal) => (row, field, value) => SetLongDecimal(row, field, value, scale),
            (StoredType.Int32, _) when column.IsUnsigned =>
                (row, field, value) => row.SetSmallWhole(field, ReadUInt32LittleEndian(value)),
            (StoredType.Int64, _) when column.IsUnsigned =>
                (row, field, value) => row.SetWhole(field, ReadUInt64LittleEndian(value)),
            (StoredType.Int32, _) => (row, field, value) => row.SetSmallWhole(field, Signed(value)),
            (StoredType.Int64, _) => (row, field, value) => row.SetWhole(field, Signed(value)),
            (_, Meaning.Text or Meaning.Enum or Meaning.Json) => (row, field, value) => row.SetText(field, value),
            (_, Meaning.Float16) when column.Width == 2 =>
                (row, field, value) => row.SetNumber(field, (double)ReadHalfLittleEndian(value)),
            (_, Meaning.Uuid) when column.Width == 16 =>
                (row, field, value) => row.SetFormatted(field, new Guid(value, bigEndian: true)),
            _ => SetBytes,
        };
    }

    private static long Signed(ReadOnlySpan<byte> value) =>
        value.Length == sizeof(int) ? ReadInt32LittleEndian(value) : ReadInt64LittleEndian(value);

    private static long RoundedDown(long units, long perSecond) => (units / perSecond) - (units % perSecond < 0 ? 1 : 0);

    // The nanoseconds of the day, and then the day.
    private static long SecondsOfInt96(ReadOnlySpan<byte> value) =>
        ((ReadInt32LittleEndian(value[8..]) - EpochJulianDay) * SecondsPerDay)
        + RoundedDown(ReadInt64LittleEndian(value), 1_000_000_000);

    // A day beyond the calendar, such as a database's "infinity", is no date.
    private static void SetDay(Row row, int field, long days)
    {
        if (days + EpochDay is >= 0 and var number && number <= DateOnly.MaxValue.DayNumber)
        {
            row.SetFormatted(field, DateOnly.FromDayNumber((int)number), "O");
        }
    }

    private static void SetTimeOfDay(Row row, int field, long seconds)
    {
        if (seconds is >= 0 and <= SecondsPerDay)
        {
            row.SetTimeOfDay(field, new TimeOnly(seconds % SecondsPerDay * TimeSpan.TicksPerSecond));
        }
    }

    // pandas keeps a time of day as the time since midnight. Any other duration is given in days, which no clock reads.
    private static void SetDuration(Row row, int field, long seconds)
    {
        if (seconds is >= 0 and <= SecondsPerDay)
        {
            SetTimeOfDay(row, field, seconds);
        }
        else
        {
            row.SetText(field, FormattableString.Invariant($"{(double)seconds / SecondsPerDay:0.#####} days"));
        }
    }

    private static void SetLongDecimal(Row row, int field, ReadOnlySpan<byte> value, long scale)
    {
        if (value.Length <= LongestDecimalBytes)
        {
            SetDecimal(row, field, new BigInteger(value, isUnsigned: false, isBigEndian: true), scale);
        }
    }

    // By way of text, which rounds once, and keeps every digit of a whole number.
    private static void SetDecimal(Row row, int field, BigInteger unscaled, long scale)
    {
        Span<char> text = stackalloc char[128];
        unscaled.TryFormat(text, out var digits, provider: CultureInfo.InvariantCulture);
        if (scale == 0)
        {
            row.SetText(field, text[..digits]);
            row.SetKind(field, FieldKind.Whole);
            return;
        }

        text[digits..].TryWrite(CultureInfo.InvariantCulture, $"e{-scale}", out var exponent);
        row.SetNumber(field, double.Parse(text[..(digits + exponent)], CultureInfo.InvariantCulture));
    }

    // Hive and Impala mark no text as such. WKB begins with a control character, and is known by its hexadecimal form.
    private static void SetBytes(Row row, int field, ReadOnlySpan<byte> value)
    {
        if (!value.ContainsAnyInRange((byte)0, (byte)8) && Utf8.IsValid(value))
        {
            row.SetText(field, value);
        }
        else
        {
            row.SetText(field, Convert.ToHexString(value));
        }
    }
}

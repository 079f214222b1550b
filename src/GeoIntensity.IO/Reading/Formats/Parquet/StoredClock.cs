using System.Globalization;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;
using NodaTime;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>How a column's timestamps read: on a clock in no zone, in UTC, or in the zone that the file stores.</summary>
internal sealed class StoredClock
{
    /// <summary>A day inside the calendar's ends, so that any offset fits. Times beyond stand for no date.</summary>
    private static readonly long Earliest = DateTimeOffset.MinValue.AddDays(1).ToUnixTimeSeconds();
    private static readonly long Latest = DateTimeOffset.MaxValue.AddDays(-1).ToUnixTimeSeconds();

    private readonly bool isInstant;
    private readonly Func<long, TimeSpan>? offsetAt;

    /// <summary>Takes Arrow's name for the zone: empty for a time in none, and null where Arrow says nothing.</summary>
    public StoredClock(ParquetColumn column, string? zone)
    {
        isInstant = column.Type == StoredType.Int96 ? zone != "" : column.Meaning == Meaning.Timestamp && column.IsInstant;
        if (!isInstant || zone is null or "" or "UTC" or "Etc/UTC" or "Z" or "+00:00")
        {
            return;
        }

        offsetAt = FixedOffset(zone) ?? NamedZone(zone);
        Finding = offsetAt is null
            ? FormatMessages.UnknownStoredZone(column.Name, zone)
            : FormatMessages.InStoredZone(column.Name, zone);
    }

    /// <summary>What to say when the column is read.</summary>
    public Diagnostic? Finding { get; }

    public void Set(Row row, int field, long secondsSince1970)
    {
        if (secondsSince1970 < Earliest || secondsSince1970 > Latest)
        {
            return;
        }

        var instant = DateTimeOffset.FromUnixTimeSeconds(secondsSince1970);
        if (offsetAt is not null)
        {
            row.SetZonedTime(field, instant.ToOffset(offsetAt(secondsSince1970)));
        }
        else if (isInstant)
        {
            row.SetUtcTime(field, instant.DateTime);
        }
        else
        {
            row.SetClockTime(field, instant.DateTime);
        }
    }

    private static Func<long, TimeSpan>? FixedOffset(string zone) =>
        DateTimeOffset.TryParseExact(zone, "zzz", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? _ => time.Offset
            : null;

    // .NET takes whole minutes up to 14 hours, which only the local mean times of the 19th century are not.
    private static Func<long, TimeSpan>? NamedZone(string name)
    {
        const int MostMinutes = 14 * 60;
        if (DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) is not { } zone)
        {
            return null;
        }

        return seconds =>
        {
            var minutes = zone.GetUtcOffset(Instant.FromUnixTimeSeconds(seconds)).Seconds / 60;
            return TimeSpan.FromMinutes(Math.Clamp(minutes, -MostMinutes, MostMinutes));
        };
    }
}
